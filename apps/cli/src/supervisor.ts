// A job runs in a thread of its own. The main thread thus hears Ctrl-C and the clock whatever the job is doing, can
// end a step that never looks at its budget, such as Yosys, and outlives a job that runs out of memory.
import { ExitStatus } from './exit-status.js';
import type { JobData, News, Order } from './messages.js';
import { ProgressBar } from './progress.js';
import { print, printError } from './terminal.js';

/** `npm start` passes a Ctrl-C on, so that one key press can arrive twice. */
const ECHO_MILLISECONDS = 500;
/** A job that has nothing to lose gets so long to finish by itself, and so much longer if it has read its design. */
const [GRACE_MILLISECONDS, MORE_MILLISECONDS] = [4000, 6000];
/** One that is given up gets so long to end its programs, or to remove the files that it was writing. */
const CLEANING_MILLISECONDS = { working: 300, writing: 5000 };
const LONGEST_TIMER = 2 ** 31 - 1;

const WITHOUT_RESULT = {
  [ExitStatus.Interrupted]: 'Interrupted',
  [ExitStatus.CheckFailed]: 'The time limit ended the run',
};
type StopStatus = keyof typeof WITHOUT_RESULT;

class Supervisor {
  readonly #abandoned = new Int32Array(new SharedArrayBuffer(4));
  readonly #thread;
  #bar: ProgressBar | undefined;
  #stage: 'working' | 'synthesis' | 'writing' = 'working';
  /** It has tests or verdicts, for which it is worth waiting. */
  #hasResult = false;
  #hasDesign = false;
  #interruptedAt: number | undefined;
  #givenUpWith: StopStatus | undefined;
  readonly #timers: NodeJS.Timeout[] = [];

  constructor(words: readonly string[]) {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const workerData: JobData = { words, abandoned: this.#abandoned };
    this.#thread = new Worker(new URL('job.js', import.meta.url), { workerData });
  }

  async watch(): Promise<ExitStatus | undefined> {
    const interrupt = (): void => this.#interrupt();
    process.on('SIGINT', interrupt);
    try {
      return await new Promise((resolve, reject) => {
        this.#thread.on('error', reject).on('exit', () => reject(new Error('the thread of the job ended early')));
        this.#thread.on('message', (news: News) =>
          news.kind === 'end' ? resolve(this.#end(news.status)) : this.#hear(news),
        );
      });
    } finally {
      this.#bar?.clear();
      this.#timers.forEach(clearTimeout);
      process.off('SIGINT', interrupt);
      this.#thread.unref();
    }
  }

  #end(status: ExitStatus | undefined): ExitStatus | undefined {
    const isDone = status === ExitStatus.Done || status === ExitStatus.CheckFailed;
    return this.#givenUpWith ?? (isDone && this.#interruptedAt !== undefined ? ExitStatus.Interrupted : status);
  }

  #hear(news: Exclude<News, { kind: 'end' }>): void {
    if (this.#givenUpWith) return;
    if (news.kind === 'start') {
      const { timeLimit, quiet } = news;
      if (process.stderr.isTTY && process.env.TERM !== 'dumb' && !quiet) this.#bar = new ProgressBar(process.stderr);
      if (timeLimit !== undefined) this.#endUnlessWorthWaiting(1000 * timeLimit, ExitStatus.CheckFailed);
    } else if (news.kind === 'progress') {
      const { tests, decided } = news.progress;
      this.#hasResult ||= tests > 0 || decided > 0;
      this.#bar?.update(news.progress);
    } else if (news.kind === 'design') this.#hasDesign = true;
    else if (news.kind === 'synthesis') this.#stage = news.isRunning ? 'synthesis' : 'working';
    else {
      this.#bar?.clear();
      if (news.kind === 'writing') [this.#stage, this.#hasResult] = ['writing', true];
      else (news.kind === 'stdout' ? print : printError)(news.text);
    }
  }

  /** The first Ctrl-C asks the job to finish with what it has; another one gives up. */
  #interrupt(): void {
    const isFirst = this.#interruptedAt === undefined;
    this.#interruptedAt ??= performance.now();
    const isSecond = performance.now() - this.#interruptedAt > ECHO_MILLISECONDS;
    if (isSecond || (this.#stage === 'synthesis' && !this.#hasResult)) return this.#giveUp(ExitStatus.Interrupted);
    this.#order('finish');
    if (isFirst) this.#endUnlessWorthWaiting(0, ExitStatus.Interrupted);
  }

  #endUnlessWorthWaiting(milliseconds: number, status: StopStatus): void {
    if (milliseconds + GRACE_MILLISECONDS > LONGEST_TIMER) return;
    const check = (isLast: boolean): void => {
      if (this.#hasResult && this.#bar) {
        this.#bar.clear();
        printError('Finishing the result so far. Ctrl-C twice gives it up.');
      }
      if (this.#hasResult) return;
      if (this.#hasDesign && !isLast) this.#timers.push(setTimeout(check, MORE_MILLISECONDS, true));
      else this.#giveUp(status);
    };
    this.#timers.push(setTimeout(check, milliseconds + GRACE_MILLISECONDS, false));
  }

  #giveUp(status: StopStatus): void {
    if (this.#givenUpWith) return;
    this.#givenUpWith = status;
    Atomics.store(this.#abandoned, 0, 1);
    this.#order('abandon');
    this.#bar?.clear();
    const when = this.#stage === 'synthesis' ? ' during synthesis' : this.#hasResult ? '' : ' before it had a result';
    if (this.#stage !== 'writing') printError(`${WITHOUT_RESULT[status]}${when}. Nothing was written.`);
    const exit = (): never => process.exit(status);
    this.#timers.push(setTimeout(exit, CLEANING_MILLISECONDS[this.#stage === 'writing' ? 'writing' : 'working']));
  }

  #order(order: Order): void {
    this.#thread.postMessage(order);
  }
}

/** Runs the job that the words ask for. Gives nothing if they ask for something else. */
export function supervise(words: readonly string[]): Promise<ExitStatus | undefined> {
  return new Supervisor(words).watch();
}
