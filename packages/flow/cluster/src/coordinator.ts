import { InputError } from '@core/diagnostics';
import type { Workers } from '@core/execution';
import type { Session } from '@core/execution/internal';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { causeOf, isOfCommand, LOST } from './causes.js';
import {
  connect,
  Keys,
  noRedis,
  placeOf,
  PREFIX,
  PRESENCE_SECONDS,
  serverSeconds,
  tryWriting,
  type Address,
  type Outcome,
  type SetupData,
  type TaskData,
} from './connection.js';
import { decode, digest, encode } from './payload.js';

export interface ClusterOptions extends Address {
  /** The seconds to go on without any worker, or without Redis once it was reached. Default 15. */
  readonly patience?: number;
}

const CHECK_MILLISECONDS = 1000;
/** A design stays in Redis for so long after its coordinator has died. */
const SETUP_SECONDS = 120;
/** A task that has killed its workers stays known for so long, so that the coordinator sees it. */
const FAILURE_SECONDS = 10;

interface Pending {
  readonly data: TaskData;
  /** Tasks that are alike share one job. */
  readonly waiters: {
    readonly owner: object;
    readonly resolve: (reply: unknown) => void;
    readonly reject: (error: unknown) => void;
  }[];
}

/**
 * The workers of `serveCluster`, reached through Redis. Each reply is kept there under a digest of its task, so a run
 * that is started again skips what was done. It must be closed.
 */
export class Cluster implements Workers {
  /** It does not follow the workers that there are, or a restarted run would ask for other tasks. */
  readonly count = 32;
  /** @internal */
  readonly leastSeconds = 0.05;
  readonly #options: ClusterOptions;
  readonly #keys: Keys;
  readonly #redis: Redis;
  readonly #listener: Redis;
  readonly #queue: Queue<TaskData>;
  /** The texts of the open sessions' setups, by their digests. */
  readonly #setups = new Map<string, string>();
  readonly #pending = new Map<string, Pending>();
  readonly #timer: ReturnType<typeof setInterval>;
  /** For so many checks in a row, Redis has not answered, or has had no worker. */
  #silent = 0;
  #deserted = 0;
  #isChecking = false;

  /** Throws an `InputError` if Redis cannot be used, or if no worker turns up in time. */
  static async connect(options: ClusterOptions, signal?: AbortSignal): Promise<Cluster> {
    const redis = await connect(options);
    const listener = await connect(options).catch((error: unknown) => {
      redis.disconnect();
      throw error;
    });
    const cluster = new Cluster(options, redis, listener);
    for (let waited = 0; !signal?.aborted && !(await cluster.#inTime(cluster.#hasWorkers())); waited++) {
      if (waited >= cluster.#patience) {
        // A server that has filled up meanwhile does not let a worker say that it is there.
        const refusal = await cluster.#inTime(
          tryWriting(redis).catch((error: unknown) => noRedis(options, causeOf(error))),
        );
        await cluster.close();
        throw refusal ?? cluster.#noWorker();
      }
      await new Promise((resume) => setTimeout(resume, CHECK_MILLISECONDS));
    }
    return cluster;
  }

  private constructor(options: ClusterOptions, redis: Redis, listener: Redis) {
    this.#options = options;
    this.#keys = new Keys(options.version);
    [this.#redis, this.#listener] = [redis, listener];
    this.#queue = new Queue(this.#keys.queue, { connection: redis, prefix: PREFIX });
    // A lost connection is made again, and `#tick` tells if that fails.
    this.#queue.on('error', () => undefined);
    listener.on('message', (_, text: string) => this.#settle(JSON.parse(text) as Outcome));
    this.#timer = setInterval(() => this.#tick(), CHECK_MILLISECONDS);
  }

  /** @internal */
  open<Request, Reply>({ name }: { readonly name: string }, setup: unknown, most?: number): Session<Request, Reply> {
    const text = encode({ service: name, setup, most } satisfies SetupData);
    const known = digest(this.#options.version + text);
    let sent: Promise<unknown> | undefined;
    const owner = { isStopped: false };
    const send = (key: string): Promise<unknown> => {
      this.#setups.set(key, text);
      return Promise.all([this.#listener.subscribe(this.#keys.replies(key)), this.#keepSetup(key, text)]);
    };
    const stop = (): void => {
      owner.isStopped = true;
      for (const [task, { waiters }] of this.#pending) {
        for (const waiter of waiters) if (waiter.owner === owner) waiter.resolve(undefined);
        if (waiters.every((waiter) => waiter.owner === owner)) this.#pending.delete(task);
      }
    };
    return {
      run: async (request) => {
        const data = { setup: await known, request: encode(request) };
        const task = await digest(data.setup + data.request);
        if (owner.isStopped) return undefined;
        return new Promise<unknown>((resolve, reject) => {
          const pending = this.#pending.get(task) ?? { data, waiters: [] };
          pending.waiters.push({ owner, resolve, reject });
          this.#pending.set(task, pending);
          (sent ??= send(data.setup)).then(() => this.#ask(task, data)).catch(reject);
        }).catch((error: unknown) => {
          throw isOfCommand(error) ? noRedis(this.#options, causeOf(error, LOST)) : error;
        }) as Promise<Reply | undefined>;
      },
      stop,
      close: () => {
        stop();
        // Workers give up a task whose setup is gone. Another coordinator that needs the same one puts it back.
        void known
          .then((key) => (this.#setups.delete(key) ? this.#redis.del(this.#keys.setup(key)) : 0))
          .catch(() => undefined);
      },
    };
  }

  /** Ends the connections to Redis. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#inTime(this.#redis.ping().then(() => this.#queue.close()));
    this.#redis.disconnect();
    this.#listener.disconnect();
  }

  get #patience(): number {
    return this.#options.patience ?? 15;
  }

  /** Commands wait for a lost connection, so those that nothing else watches get a limit. */
  async #inTime<Result>(work: Promise<Result>): Promise<Result | undefined> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const limit = new Promise<undefined>(
      (resolve) => (timer = setTimeout(() => resolve(undefined), 2 * CHECK_MILLISECONDS)),
    );
    return Promise.race([work.catch(() => undefined), limit]).finally(() => clearTimeout(timer));
  }

  #noWorker(): InputError {
    const { version } = this.#options;
    return new InputError({
      code: 'no-worker',
      message: `no worker of Tauforge ${version} is connected to Redis at ${placeOf(this.#options)}`,
      remedy:
        'Start "tauforge worker --redis URL", or raise --cluster-wait. The same command then goes on from where it was.',
    });
  }

  async #hasWorkers(): Promise<boolean> {
    return (
      (await this.#redis.zcount(this.#keys.workers, (await serverSeconds(this.#redis)) - PRESENCE_SECONDS, '+inf')) > 0
    );
  }

  async #keepSetup(key: string, text: string): Promise<void> {
    const name = this.#keys.setup(key);
    if ((await this.#redis.expire(name, SETUP_SECONDS)) === 0) await this.#redis.set(name, text, 'EX', SETUP_SECONDS);
  }

  async #ask(task: string, data: TaskData): Promise<void> {
    const reply = await this.#redis.hget(this.#keys.replies(data.setup), task);
    if (reply !== null) return this.#settle({ task, reply });
    if (this.#pending.has(task))
      await this.#queue.add('task', data, {
        jobId: task,
        removeOnComplete: true,
        removeOnFail: { age: FAILURE_SECONDS },
      });
  }

  #settle(outcome: Outcome): void {
    for (const { resolve, reject } of this.#pending.get(outcome.task)?.waiters ?? [])
      if ('reply' in outcome) resolve(decode(outcome.reply));
      else if ('refusal' in outcome) reject(noRedis(this.#options, outcome.refusal));
      else reject(new Error(`a worker failed: ${outcome.error}`));
    this.#pending.delete(outcome.task);
  }

  #failAll(error: unknown): void {
    for (const { waiters } of this.#pending.values()) for (const { reject } of waiters) reject(error);
    this.#pending.clear();
  }

  /** Checks are counted, not timed, since the coordinator's own work can hold them up. */
  #tick(): void {
    if (this.#isChecking && ++this.#silent > this.#patience) this.#failAll(noRedis(this.#options, LOST));
    if (this.#isChecking) return;
    [this.#isChecking, this.#silent] = [true, 0];
    this.#check()
      .catch((error: unknown) => this.#failAll(error))
      .finally(() => (this.#isChecking = false));
  }

  /** Mends whatever a lost message, a dead worker or a restarted server has left undone. */
  async #check(): Promise<void> {
    // On a full server the workers seem to be gone and their tasks to have failed, so that is ruled out first.
    await tryWriting(this.#redis);
    this.#deserted = (await this.#hasWorkers()) ? 0 : this.#deserted + 1;
    if (this.#deserted > this.#patience) throw this.#noWorker();
    for (const [key, text] of this.#setups) await this.#keepSetup(key, text);
    for (const [task, { data }] of [...this.#pending]) {
      const state = await this.#queue.getJobState(task);
      if (state === 'unknown') await this.#ask(task, data);
      if (state !== 'failed') continue;
      await this.#queue.remove(task);
      const remedy = 'They may have run out of memory. Give them fewer --threads, and run the same command again.';
      throw new InputError({ code: 'no-worker', message: 'every worker that took one of the tasks has died', remedy });
    }
  }
}
