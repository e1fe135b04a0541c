// The two ends of a cluster, which load only when one is used.
import { Cluster, serveCluster } from '@flow/cluster';
import { createThreads } from './threads.js';

/** Other users of a machine can read a command line, but not the environment. */
const password = process.env.TAUFORGE_REDIS_PASSWORD;

export function joinCluster(
  url: string,
  version: string,
  patience: number | undefined,
  signal: AbortSignal,
): Promise<Cluster> {
  return Cluster.connect({ url, password, version, patience }, signal);
}

/** A scheduler ends a job with SIGTERM. */
export async function runWorker(url: string, version: string, count?: number): Promise<void> {
  const [threads, stopper] = [createThreads(count), new AbortController()];
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stopper.abort());
  const log = (line: string): unknown => process.stderr.write(`${line}\n`);
  await serveCluster({ url, password, version, threads, signal: stopper.signal, log }).finally(() => threads.close());
}
