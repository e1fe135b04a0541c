import type { Session } from '@core/execution/internal';
import type { ThreadPool } from '@flow/workers';
import { Worker } from 'bullmq';
import { causeOf, isOfCommand, isRefusal, type Cause } from './causes.js';
import {
  connect,
  Keys,
  noRedis,
  placeOf,
  PREFIX,
  PRESENCE_SECONDS,
  REPLY_SECONDS,
  serverSeconds,
  type Address,
  type Outcome,
  type SetupData,
  type TaskData,
} from './connection.js';
import { decode, encode } from './payload.js';

export interface WorkerOptions extends Address {
  /** They do the work, which leaves this thread free to renew its claims on the tasks. */
  readonly threads: ThreadPool;
  /** Aborting it ends the worker. Its unfinished tasks go to others. */
  readonly signal: AbortSignal;
  /** No line holds a password, or a name from a design. */
  readonly log?: (line: string) => void;
}

const BEAT_MILLISECONDS = 2000;
/** A task goes to another worker soon after its own has been silent for so long, and at most so often. */
const [CLAIM_MILLISECONDS, MOST_RETRIES] = [6000, 3];
/** After so many refused commands, a worker asks for no task until Redis takes writes again. */
const MOST_REFUSALS = 10;

interface Loaded {
  readonly session: Session<unknown, unknown>;
  tasks: number;
}

/** Takes tasks until the signal ends it. Throws an `InputError` if Redis cannot be used at the start. */
export async function serveCluster(options: WorkerOptions): Promise<void> {
  const { threads, signal, log = (): void => undefined } = options;
  const [redis, keys, name] = [await connect(options), new Keys(options.version), crypto.randomUUID()];
  const designs = new Map<string, Promise<Loaded | undefined>>();

  const load = async (key: string): Promise<Loaded | undefined> => {
    const text = await redis.get(keys.setup(key));
    if (text === null) return void designs.delete(key);
    const { service, setup, most } = decode(text) as SetupData;
    log(`Working on ${service} job ${key.slice(0, 8)}.`);
    return { session: threads.open({ name: service }, setup, most), tasks: 0 };
  };
  const unload = async (key: string): Promise<void> => {
    const design = designs.get(key);
    designs.delete(key);
    const loaded = await design;
    loaded?.session.close();
    if (loaded) log(`Finished ${loaded.tasks} tasks of job ${key.slice(0, 8)}.`);
  };
  /** A task that ends without an outcome is asked for again, if anyone still wants it. */
  const perform = async (task: string, { setup, request }: TaskData): Promise<void> => {
    // It can be queued again just as its reply arrives.
    if (await redis.hexists(keys.replies(setup), task)) return;
    const design = designs.get(setup) ?? load(setup);
    designs.set(setup, design);
    const loaded = await design;
    if (!loaded) return;
    const outcome = await loaded.session.run(decode(request)).then(
      (reply): Outcome => ({ task, reply: encode(reply ?? null) }),
      (error: unknown): Outcome => ({ task, error: String(error) }),
    );
    // A task that was stopped has only a part of its reply.
    if (designs.get(setup) !== design) return;
    loaded.tasks++;
    const [replies, commands] = [keys.replies(setup), redis.multi()];
    if ('reply' in outcome) commands.hset(replies, task, outcome.reply).expire(replies, REPLY_SECONDS);
    try {
      await commands.publish(replies, JSON.stringify(outcome)).exec();
    } catch (error) {
      if (!isRefusal(error)) throw error;
      noteRefusal(error);
      // A full server still passes messages on. It may have room for the coordinator's own small writes.
      await redis.publish(replies, JSON.stringify({ task, refusal: causeOf(error) } satisfies Outcome));
    }
  };
  const beat = async (): Promise<void> => {
    if (redis.status !== 'ready') return;
    for (const key of [...designs.keys()]) if ((await redis.exists(keys.setup(key))) === 0) await unload(key);
    const now = await serverSeconds(redis);
    await redis
      .multi()
      .zadd(keys.workers, now, name)
      .zremrangebyscore(keys.workers, 0, now - PRESENCE_SECONDS - 1)
      .exec();
  };

  const worker = new Worker<TaskData>(keys.queue, ({ id = '', data }) => perform(id, data), {
    connection: redis,
    prefix: PREFIX,
    concurrency: threads.count,
    lockDuration: CLAIM_MILLISECONDS,
    stalledInterval: CLAIM_MILLISECONDS / 2,
    maxStalledCount: MOST_RETRIES,
  });
  let refusal: Cause | undefined;
  let refusals = 0;
  /** Other errors come from a lost connection, which has events of its own. */
  const noteRefusal = (error: unknown): void => {
    if (!isRefusal(error) || refusal || signal.aborted) return;
    refusal = causeOf(error);
    log(`Redis takes no writes: ${refusal.message}. Trying again.\n  ${refusal.remedy}`);
  };
  const noteWrite = async (): Promise<void> => {
    if (!refusal || signal.aborted || redis.status !== 'ready') return;
    [refusal, refusals] = [undefined, 0];
    log('Redis takes writes again.');
    await worker.resume();
  };
  // BullMQ can ask for a task again and again without a break. A pause at the first refusal would keep it from
  // clearing away the tasks of a run that has ended, which makes room.
  worker.on('error', (error) => {
    noteRefusal(error);
    if (isRefusal(error) && ++refusals > MOST_REFUSALS) worker.pause(true).catch(() => undefined);
  });
  let isLost = false;
  const noteConnection = (lost: boolean): void => {
    if (lost !== isLost && !signal.aborted)
      log(lost ? 'The connection to Redis is lost. Trying again.' : 'The connection to Redis is back.');
    isLost = lost;
  };
  redis.on('reconnecting', () => noteConnection(true)).on('ready', () => noteConnection(false));
  const timer = setInterval(() => void beat().then(noteWrite).catch(noteRefusal), BEAT_MILLISECONDS);
  try {
    await beat().catch((error: unknown) => {
      throw isOfCommand(error) ? noRedis(options, causeOf(error)) : error;
    });
    log(`Taking work from Redis at ${placeOf(options)}, on ${threads.count} thread${threads.count === 1 ? '' : 's'}.`);
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
  } finally {
    clearInterval(timer);
    const isReachable = redis.status === 'ready';
    const closed = worker.close(!isReachable);
    await Promise.all([...designs.keys()].map(unload));
    if (isReachable) await Promise.all([closed, redis.zrem(keys.workers, name).catch(() => undefined)]);
    redis.disconnect();
  }
}
