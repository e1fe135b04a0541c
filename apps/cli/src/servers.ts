// The commands that keep running, and so have no report.
import { InputError, quote } from '@core/diagnostics';
import { parseOptions, type Command, type JobRequest, type OptionSchema } from '@flow/jobs';

export interface Server extends Omit<Command, 'run'> {
  serve(request: JobRequest, version: string): Promise<void>;
}

const workerOptions = {
  redis: { type: 'name', placeholder: 'URL', description: "The cluster's Redis server, as redis://HOST:PORT" },
  threads: { type: 'integer', placeholder: 'N', minimum: 1, description: 'Use this many threads (default: all cores)' },
} as const satisfies OptionSchema;

const worker: Server = {
  name: 'worker',
  summary: 'Take work from atpg and fsim runs that have --cluster, until it is interrupted',
  arguments: [],
  options: workerOptions,
  examples: [{ description: 'Lend this machine to a cluster', words: '--redis redis://localhost:6379' }],
  async serve({ arguments: words, options = {} }, version) {
    const { redis, threads } = parseOptions(workerOptions, options);
    if (redis !== undefined && words.length === 0)
      return (await import('./cluster.js')).runWorker(redis, version, threads);
    const message =
      redis === undefined ? 'worker needs --redis' : `worker takes no argument such as ${quote(words[0])}`;
    throw new InputError({
      code: 'usage',
      message,
      remedy: `For example: tauforge worker ${worker.examples[0].words}`,
    });
  },
};

export const servers: readonly Server[] = [worker];
