import type { Workers } from './workers.js';

export interface Progress {
  /** What the run is doing, in a few words. */
  readonly phase: string;
  readonly total: number;
  readonly detected: number;
  /** Faults with a final verdict, the detected ones included. */
  readonly decided: number;
  readonly tests: number;
  /** Once only hard faults are undecided, how many. */
  readonly hard?: number;
}

/** What every long-running algorithm takes. */
export interface RunOptions {
  /** The same input, options and seed give the same result. Default 1. */
  readonly seed?: number;
  /** Seconds after which the run returns what it has. Default none. */
  readonly timeLimit?: number;
  /** Aborting makes the run return what it has; it does not throw. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Threads or machines to share the work with. The result is the same without them. */
  readonly workers?: Workers;
}

export type StopReason = 'time-limit' | 'interrupted';

const MILLISECONDS_BETWEEN_PAUSES = 100;

/** Tells a loop when to stop. The clock decides nothing else, so a run that finishes is reproducible. */
export class Budget {
  readonly #options: RunOptions;
  readonly #deadline: number;
  #nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
  #stopped: StopReason | undefined;
  #progress: (() => Progress) | undefined;

  constructor(options: RunOptions) {
    this.#options = options;
    this.#deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  }

  /** Why `proceed` said no, if it has. */
  get stopped(): StopReason | undefined {
    return this.#stopped;
  }

  /** The options for a step of this run, which gets the time that is left. */
  get remaining(): RunOptions {
    const { seed, signal, onProgress, workers } = this.#options;
    return { seed, signal, onProgress, workers, timeLimit: Math.max(0, (this.#deadline - performance.now()) / 1000) };
  }

  /** The same, for a step that may take only this fraction of the time that is left. */
  share(fraction: number): RunOptions {
    const { timeLimit = Infinity, ...rest } = this.remaining;
    return { ...rest, timeLimit: fraction * timeLimit };
  }

  /** Whether to do more work. Now and then it reports the progress that it was last given, and yields, so that an abort can arrive. */
  async proceed(progress?: () => Progress): Promise<boolean> {
    this.#progress = progress ?? this.#progress;
    if (performance.now() >= this.#nextPause) {
      if (this.#progress) this.#options.onProgress?.(this.#progress());
      await new Promise((resume) => setTimeout(resume));
      this.#nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
    }
    if (this.#options.signal?.aborted) this.#stopped ??= 'interrupted';
    if (performance.now() >= this.#deadline) this.#stopped ??= 'time-limit';
    return this.#stopped === undefined;
  }
}
