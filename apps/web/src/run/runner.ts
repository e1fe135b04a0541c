import type { Progress } from '@core/execution';
import { proxy } from 'comlink';
import type { CommandInfo, Request } from '../command/request.js';
import type { JobEnd, Jobs } from '../workers/jobs.js';
import { startWorker, type Started } from '../workers/start.js';

/** Yosys cannot be interrupted, so a run that has not answered a Cancel by then is ended. */
const MILLISECONDS_TO_STOP = 4000;

/** Runs one command at a time. The worker stays, and with it whatever it has loaded. */
export class Runner {
  #worker: Started<Jobs> | undefined;
  #abandon: (() => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  commands(): Promise<CommandInfo[]> {
    const { api, death } = this.#start();
    return Promise.race([api.commands(), death]);
  }

  /** Ends a run that is still going. Gives nothing if this one is ended in its turn. */
  async run(request: Request, onProgress: (progress: Progress) => void): Promise<JobEnd | undefined> {
    this.abandon();
    const { api, death } = this.#start();
    const abandoned = new Promise<undefined>((resolve) => (this.#abandon = () => resolve(undefined)));
    try {
      const end = await Promise.race([api.run(request, proxy(onProgress)), death, abandoned]);
      if (end) this.#settle();
      return end;
    } catch (error) {
      this.abandon();
      throw error;
    }
  }

  /** The first call asks for the result so far, and another one gives up. */
  cancel(): void {
    if (this.#timer !== undefined) return this.abandon();
    if (!this.#abandon) return;
    void this.#worker?.api.cancel();
    this.#timer = setTimeout(() => this.abandon(), MILLISECONDS_TO_STOP);
  }

  abandon(): void {
    if (!this.#abandon) return;
    this.#abandon();
    this.#settle();
    this.#worker?.end();
    this.#worker = undefined;
  }

  #settle(): void {
    clearTimeout(this.#timer);
    [this.#abandon, this.#timer] = [undefined, undefined];
  }

  #start(): Started<Jobs> {
    return (this.#worker ??= startWorker(
      new Worker(new URL('../workers/jobs.ts', import.meta.url), { type: 'module' }),
    ));
  }
}
