// What a coordinator and its workers agree on.
import { InputError } from '@core/diagnostics';
import { Redis } from 'ioredis';
import { causeOf, HUNG_UP, NO_TLS, type Cause } from './causes.js';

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

/** What is published when a task ends. `refusal` says why Redis did not take its reply. */
export type Outcome = { readonly task: string } & (
  { readonly reply: string } | { readonly error: string } | { readonly refusal: Cause }
);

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

/** Fails as any write would, on a server that is full for one, but writes nothing. */
export async function tryWriting(redis: Redis): Promise<void> {
  await redis.set(`${PREFIX}:absent`, '', 'XX');
}

/** The server's name for messages. The URL itself is never shown, since it may hold a password. */
export function placeOf({ url }: Address): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const isWhole =
    parsed &&
    ['redis:', 'rediss:'].includes(parsed.protocol) &&
    parsed.hostname &&
    // A password with a slash in it ends up in the path.
    !parsed.pathname.includes('@') &&
    parsed.search + parsed.hash === '';
  if (!isWhole || /%(?![\da-f]{2})/i.test(url)) {
    const remedy =
      'Write redis://HOST:PORT. A password goes in TAUFORGE_REDIS_PASSWORD, or percent-encoded in the URL.';
    throw new InputError({ code: 'usage', message: 'this is not the URL of a Redis server', remedy });
  }
  if (/^\/?\d*$/.test(parsed.pathname)) return `${parsed.hostname}:${parsed.port || 6379}`;
  throw new InputError({
    code: 'no-redis',
    message: 'cannot use Redis: the database in its URL is not a number from 0 up',
    remedy: 'Write redis://HOST:PORT/NUMBER, or end the URL after the port for database 0.',
  });
}

export function noRedis(address: Address, { message, remedy }: Cause): InputError {
  return new InputError({ code: 'no-redis', message: `cannot use Redis at ${placeOf(address)}: ${message}`, remedy });
}

/** A front that serves several hosts picks the certificate by this name. RFC 6066 allows no address and no final dot. */
function serverNameOf({ hostname }: URL): string | undefined {
  return /^\[|^[\d.]+$/.test(hostname) ? undefined : hostname.replace(/\.$/, '');
}

/** If only one end speaks TLS, the other waits or hangs up. No error says why, but how far the connection came does. */
function watchOpening(redis: Redis, usesTls: boolean): (error: unknown) => Cause | undefined {
  // With TLS, this event comes after the handshake.
  let openings = 0;
  redis.on('connect', () => openings++);
  return (error) => {
    const isReset = ['ECONNRESET', 'EPIPE'].includes((error as { code?: string }).code ?? '');
    if (openings > 0) return !usesTls && (isReset || openings > 1) ? HUNG_UP : undefined;
    const socket = redis.stream as { readonly remotePort?: number } | undefined;
    return usesTls && (isReset || socket?.remotePort !== undefined) ? NO_TLS : undefined;
  };
}

/**
 * Throws an `InputError` at once if the server is not there or takes no writes. A connection that is lost later is made
 * again.
 */
export async function connect(address: Address): Promise<Redis> {
  placeOf(address);
  const url = new URL(address.url);
  const usesTls = url.protocol === 'rediss:';
  const redis = new Redis({
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || address.password,
    tls: usesTls ? { servername: serverNameOf(url) } : undefined,
    lazyConnect: true,
    maxRetriesPerRequest: null,
  });
  const suspect = watchOpening(redis, usesTls);
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('no answer')), CONNECT_MILLISECONDS);
      redis.on('error', reject);
      redis.connect().then(
        () => tryWriting(redis).then(resolve, reject),
        () => undefined,
      );
    });
    return redis;
  } catch (error) {
    const cause = causeOf(error, suspect(error));
    redis.disconnect();
    throw noRedis(address, cause);
  } finally {
    clearTimeout(timer);
  }
}
