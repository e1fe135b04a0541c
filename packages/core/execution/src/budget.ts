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

/** @internal Both are values of `performance.now()`. All finishing steps share the time up to `finishBy`. */
interface WholeRun {
  readonly deadline: number;
  finishBy?: number;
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
  /** @internal The clock of the whole run, if this is a step of it. */
  readonly wholeRun?: WholeRun;
  /** @internal It is a step that checks what the run has found, and so goes on a little after a stop. */
  readonly isFinishing?: boolean;
}

export type StopReason = 'time-limit' | 'interrupted';

const MILLISECONDS_BETWEEN_PAUSES = 100;
const MILLISECONDS_TO_FINISH = 5000;

/** Tells a loop when to stop. The clock decides nothing else, so a run that finishes is reproducible. */
export class Budget {
  readonly #options: RunOptions;
  readonly #deadline: number;
  readonly #wholeRun: WholeRun;
  #nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
  #stopped: StopReason | undefined;
  #progress: (() => Progress) | undefined;

  constructor(options: RunOptions) {
    this.#options = options;
    this.#deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
    this.#wholeRun = options.wholeRun ?? { deadline: this.#deadline };
  }

  /** Why `proceed` said no, if it has. */
  get stopped(): StopReason | undefined {
    return this.#stopped;
  }

  /** The options for a step of this run, which gets the time that is left. */
  get remaining(): RunOptions {
    const { seed, signal, onProgress, workers, isFinishing } = this.#options;
    const timeLimit = Math.max(0, (this.#deadline - performance.now()) / 1000);
    return { seed, signal, onProgress, workers, timeLimit, wholeRun: this.#wholeRun, isFinishing };
  }

  /**
   * The options for a step that checks what the run has found, such as the last simulation. It may go on for a few
   * seconds after the whole run is stopped, and then leaves the faults that it has not reached as aborted.
   * @internal
   */
  get finishing(): RunOptions {
    return { ...this.remaining, workers: undefined, timeLimit: Infinity, isFinishing: true };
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
      // A finishing step counts other things than the search, so it speaks only once that has been stopped.
      const speaks = !this.#options.isFinishing || this.#wholeRun.finishBy !== undefined;
      if (this.#progress && speaks) this.#options.onProgress?.(this.#progress());
      await new Promise((resume) => setTimeout(resume));
      this.#nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
    }
    this.#stopped ??= this.#reasonToStop();
    return this.#stopped === undefined;
  }

  #reasonToStop(): StopReason | undefined {
    const [{ signal, isFinishing }, now] = [this.#options, performance.now()];
    const { deadline } = isFinishing ? this.#wholeRun : { deadline: this.#deadline };
    const reason = signal?.aborted ? 'interrupted' : now >= deadline ? 'time-limit' : undefined;
    if (!reason || !isFinishing) return reason;
    return now >= (this.#wholeRun.finishBy ??= now + MILLISECONDS_TO_FINISH) ? reason : undefined;
  }
}
