// The commands that keep running, and so have no report.
import { InputError, quote } from '@core/diagnostics';
import { parseOptions, type Command, type JobRequest, type OptionSchema } from '@flow/jobs';

export interface Server extends Omit<Command, 'run'> {
  serve(request: JobRequest, version: string): Promise<void>;
}

function misused({ name, examples }: Server, phrase: string): InputError {
  const remedy = `For example: tauforge ${name} ${examples[0].words}`;
  return new InputError({ code: 'usage', message: `${name} ${phrase}`, remedy });
}

function optionsOf<Schema extends OptionSchema>(
  server: Server,
  schema: Schema,
  { arguments: words, options = {} }: JobRequest,
): ReturnType<typeof parseOptions<Schema>> {
  if (words.length > 0) throw misused(server, `takes no argument such as ${quote(words[0])}`);
  return parseOptions(schema, options);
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
  async serve(request, version) {
    const { redis, threads } = optionsOf(worker, workerOptions, request);
    if (redis === undefined) throw misused(worker, 'needs --redis');
    return (await import('./cluster.js')).runWorker(redis, version, threads);
  },
};

const webOptions = {
  port: {
    type: 'integer',
    placeholder: 'N',
    minimum: 0,
    maximum: 65535,
    description: 'Listen on this port, or with 0 on any (default: 7283 if it is free)',
  },
} as const satisfies OptionSchema;

const web: Server = {
  name: 'web',
  summary: 'Serve the web app to this machine, until it is interrupted',
  arguments: [],
  options: webOptions,
  examples: [{ description: 'Work in a browser', words: '--port 8000' }],
  async serve(request) {
    const { port } = optionsOf(web, webOptions, request);
    return (await import('./web.js')).serveApp(port);
  },
};

export const servers: readonly Server[] = [web, worker];
