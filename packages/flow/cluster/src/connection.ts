// What a coordinator and its workers agree on.
import { InputError } from '@core/diagnostics';
import { Redis } from 'ioredis';

export interface Address {
  /** `redis://[user:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly url: string;
  /** For a URL without one. */
  readonly password?: string;
  /** Only those with the same version work together. */
  readonly version: string;
}

/** A job of the queue. Its id is a digest of both, so a task that is asked for again is the same job. */
export interface TaskData {
  readonly setup: string;
  readonly request: string;
}

export interface SetupData {
  readonly service: string;
  readonly setup: unknown;
  readonly most?: number;
}

/** What is published when a task ends. */
export type Outcome = { readonly task: string } & ({ readonly reply: string } | { readonly error: string });

export const PREFIX = 'tauforge';
/** A worker counts as present for so long after it last said so. */
export const PRESENCE_SECONDS = 6;
/** A restarted coordinator finds the replies for so long. */
export const REPLY_SECONDS = 24 * 3600;
const CONNECT_MILLISECONDS = 5000;

export class Keys {
  readonly queue: string;
  /** The workers, by the server's time at which each was last heard of. */
  readonly workers: string;

  constructor(version: string) {
    this.queue = `tasks-${version}`;
    this.workers = `${PREFIX}:workers-${version}`;
  }

  setup(digest: string): string {
    return `${PREFIX}:setup:${digest}`;
  }

  /** A hash of the replies by task, and the channel of the outcomes. */
  replies(digest: string): string {
    return `${PREFIX}:replies:${digest}`;
  }
}

export async function serverSeconds(redis: Redis): Promise<number> {
  const [seconds]: unknown[] = await redis.time();
  return Number(seconds);
}

/** The server's name for messages. The URL itself is never shown, since it may hold a password. */
export function placeOf({ url }: Address): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const isWhole =
    parsed &&
    ['redis:', 'rediss:'].includes(parsed.protocol) &&
    parsed.hostname &&
    /^\/?\d*$/.test(parsed.pathname + parsed.search + parsed.hash);
  if (isWhole && !/%(?![\da-f]{2})/i.test(url)) return `${parsed.hostname}:${parsed.port || 6379}`;
  const remedy = 'Write redis://HOST:PORT. A password goes in TAUFORGE_REDIS_PASSWORD, or percent-encoded in the URL.';
  throw new InputError({ code: 'usage', message: 'this is not the URL of a Redis server', remedy });
}

export function noRedis(address: Address, cause: string): InputError {
  const remedy = 'Check the address and the password, and that redis-server runs there.';
  return new InputError({ code: 'no-redis', message: `cannot use Redis at ${placeOf(address)}: ${cause}`, remedy });
}

/** Only the error's code is used, as its text may quote a command. */
function causeOf(error: unknown): string {
  const { code, message = '' } = error as { code?: string; message?: string };
  if (/NOAUTH|WRONGPASS|NOPERM|invalid password/.test(message)) return 'the password is missing or wrong';
  const known = {
    ECONNREFUSED: 'the connection was refused',
    ENOTFOUND: 'there is no such host',
    EAI_AGAIN: 'there is no such host',
  };
  return (known as Partial<Record<string, string>>)[code ?? ''] ?? 'it does not answer';
}

/** Throws an `InputError` at once if the server is not there. A connection that is lost later is made again. */
export async function connect(address: Address): Promise<Redis> {
  placeOf(address);
  const url = new URL(address.url);
  const redis = new Redis({
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || address.password,
    tls: url.protocol === 'rediss:' ? {} : undefined,
    lazyConnect: true,
    maxRetriesPerRequest: null,
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('no answer')), CONNECT_MILLISECONDS);
      redis.on('error', reject);
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, () => undefined);
    });
    return redis;
  } catch (error) {
    redis.disconnect();
    throw noRedis(address, causeOf(error));
  } finally {
    clearTimeout(timer);
  }
}
