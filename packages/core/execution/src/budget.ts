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
  /** @internal The `performance.now()` at which the time limit of the whole run ends, if this is a step of it. */
  readonly runEndsAt?: number;
  /** @internal It is a step that makes a result of what the run has found, and so goes on a little after an abort. */
  readonly isFinishing?: boolean;
}

export type StopReason = 'time-limit' | 'interrupted';

const MILLISECONDS_BETWEEN_PAUSES = 100;
const MILLISECONDS_TO_FINISH = 3000;

/** When each signal was first seen aborted, so that all finishing steps share one allowance. */
const abortedAt = new WeakMap<AbortSignal, number>();

function isAborted({ signal, isFinishing }: RunOptions): boolean {
  if (!signal?.aborted) return false;
  const since = abortedAt.get(signal) ?? performance.now();
  abortedAt.set(signal, since);
  return !isFinishing || performance.now() - since >= MILLISECONDS_TO_FINISH;
}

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
    const { seed, signal, onProgress, workers, isFinishing, runEndsAt = this.#deadline } = this.#options;
    const timeLimit = Math.max(0, (this.#deadline - performance.now()) / 1000);
    return { seed, signal, onProgress, workers, timeLimit, runEndsAt, isFinishing };
  }

  /**
   * The options for a step that checks what the run has found, such as the last simulation. It may go on for a few
   * seconds after the whole run is stopped, and then leaves the faults that it has not reached as aborted.
   * @internal
   */
  get finishing(): RunOptions {
    const { seed, signal, runEndsAt = this.#deadline } = this.#options;
    const timeLimit = Math.max(0, (runEndsAt + MILLISECONDS_TO_FINISH - performance.now()) / 1000);
    return { seed, signal, timeLimit, runEndsAt, isFinishing: true };
  }

  /** @internal Like `remaining`, for a side step, whose progress is not the run's and which needs no workers. */
  get quietly(): RunOptions {
    return { ...this.remaining, onProgress: undefined, workers: undefined };
  }

  /** Like `remaining`, for a step that may take only this fraction of the time that is left. */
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
    if (isAborted(this.#options)) this.#stopped ??= 'interrupted';
    if (performance.now() >= this.#deadline) this.#stopped ??= 'time-limit';
    return this.#stopped === undefined;
  }
}
