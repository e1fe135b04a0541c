import type { Budget } from './budget.js';

/**
 * Work that can be done anywhere. A reply depends on the setup and its own request alone, so results are the same on
 * any number of threads, and a task that is lost can be repeated. All three hold only JSON values and typed arrays.
 */
export interface Service<Setup, Request, Reply> {
  readonly name: string;
  /** When the budget ends, a task replies with what it has. */
  start(setup: Setup): (request: Request, budget: Budget) => Promise<Reply>;
}

/** A service with one setup. */
export interface Session<Request, Reply> {
  /** There may be no reply after `stop`. */
  run(request: Request): Promise<Reply | undefined>;
  /** Makes every task end soon. */
  stop(): void;
  close(): void;
}

/** Other threads, or other machines. */
export interface Workers {
  /** The parts that work is best split into. */
  readonly count: number;
  /** @internal Work that takes less than about so many seconds is done sooner without them. */
  readonly leastSeconds: number;
  /** @internal At most `most` threads of a machine take part, which bounds the memory. */
  open<Setup, Request, Reply>(
    service: Service<Setup, Request, Reply>,
    setup: Setup,
    most?: number,
  ): Session<Request, Reply>;
}

const MILLISECONDS_BETWEEN_CHECKS = 100;

/** The replies in the order of the requests. It stops the session when the budget ends. */
export async function runTasks<Request, Reply>(
  session: Session<Request, Reply>,
  requests: readonly Request[],
  budget: Budget,
): Promise<(Reply | undefined)[]> {
  const timer = setInterval(
    () => void budget.proceed().then((goes) => goes || session.stop()),
    MILLISECONDS_BETWEEN_CHECKS,
  );
  try {
    return await Promise.all(requests.map((request) => session.run(request)));
  } finally {
    clearInterval(timer);
  }
}
