import type { Workers } from '@core/execution';
import type { Session } from '@core/execution/internal';
import type { Answer, Command } from './messages.js';

/** A thread that runs `serveThread`. */
export interface Thread {
  send(message: unknown): void;
  end(): void;
}

/** Starts a thread, which gives `onMessage` what it sends, and `onDeath` the error that ends it. */
export type Spawn = (onMessage: (message: unknown) => void, onDeath: (error: Error) => void) => Thread;

interface Opened {
  readonly id: number;
  readonly service: string;
  readonly setup: unknown;
  readonly most: number;
  /** The threads that have its setup. */
  readonly seats: Set<Seat>;
  isStopped: boolean;
}

interface Waiting {
  readonly session: Opened;
  readonly request: unknown;
  readonly resolve: (reply: unknown) => void;
  readonly reject: (error: Error) => void;
}

interface Seat {
  readonly thread: Thread;
  task?: Waiting;
}

/** Threads of Node or of a browser, each started when a task first needs it. It must be closed. */
export class ThreadPool implements Workers {
  readonly count: number;
  /** @internal A thread must start, read the netlist and compile its own code. */
  readonly leastSeconds: number = 0.8;
  readonly #spawn: Spawn;
  readonly #seats = new Set<Seat>();
  #queue: Waiting[] = [];
  #sessions = 0;

  /** `count` is the most threads that run at once. */
  constructor(count: number, spawn: Spawn) {
    if (!(count >= 1)) throw new RangeError(`a pool cannot have ${count} threads`);
    this.count = count;
    this.#spawn = spawn;
  }

  /** @internal */
  open<Request, Reply>({ name }: { readonly name: string }, setup: unknown, most = Infinity): Session<Request, Reply> {
    const session: Opened = { id: this.#sessions++, service: name, setup, most, seats: new Set(), isStopped: false };
    const end = (type: 'stop' | 'close'): void => {
      session.isStopped = true;
      for (const task of this.#queue) if (task.session === session) task.resolve(undefined);
      this.#queue = this.#queue.filter((task) => task.session !== session);
      for (const seat of session.seats) if (this.#seats.has(seat)) this.#send(seat, { type, session: session.id });
    };
    return {
      run: (request) =>
        new Promise<unknown>((resolve, reject) => {
          if (session.isStopped) return resolve(undefined);
          this.#queue.push({ session, request, resolve, reject });
          this.#dispatch();
        }) as Promise<Reply | undefined>,
      stop: () => end('stop'),
      close: () => end('close'),
    };
  }

  /** Ends the threads. */
  close(): void {
    for (const { thread } of this.#seats) thread.end();
    this.#seats.clear();
  }

  #send({ thread }: Seat, command: Command): void {
    thread.send(command);
  }

  #dispatch(): void {
    this.#queue = this.#queue.filter((task) => {
      const { id: session, service, setup, seats, most } = task.session;
      for (const seat of seats) if (!this.#seats.has(seat)) seats.delete(seat);
      const isIdle = (seat: Seat): boolean => seat.task === undefined;
      const seat =
        [...seats].find(isIdle) ?? (seats.size < most ? ([...this.#seats].find(isIdle) ?? this.#start()) : undefined);
      if (!seat) return true;
      if (!seats.has(seat)) this.#send(seat, { type: 'open', session, service, setup });
      seats.add(seat);
      seat.task = task;
      this.#send(seat, { type: 'run', session, request: task.request });
      return false;
    });
  }

  #start(): Seat | undefined {
    if (this.#seats.size >= this.count) return undefined;
    const settle = (answer: Answer): void => {
      if ('reply' in answer) seat.task?.resolve(answer.reply);
      else seat.task?.reject(new Error(`a thread failed: ${answer.error}`));
      seat.task = undefined;
      this.#dispatch();
    };
    const die = ({ message }: Error): void => {
      if (this.#seats.delete(seat)) settle({ error: message });
    };
    const seat: Seat = { thread: this.#spawn((message) => settle(message as Answer), die) };
    this.#seats.add(seat);
    return seat;
  }
}
