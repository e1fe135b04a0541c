// The worker that runs the commands.
import { decodeText, InputError, type Diagnostic } from '@core/diagnostics';
import type { Progress } from '@core/execution';
import { commands, parseOptions, type Command, type Host, type JobOutput } from '@flow/jobs';
import { writeReport } from '@flow/report';
import { ThreadPool, webThread } from '@flow/workers';
import { expose } from 'comlink';
import type { CommandInfo, Request } from '../command/request.js';
import type { Files } from '../inspect/archive.js';

declare const TAUFORGE_VERSION: string;

export type JobEnd =
  | { readonly status: 'done'; readonly files: Files; readonly failures: readonly string[] }
  | { readonly status: 'bad-input'; readonly diagnostic: Diagnostic; readonly excerpt?: Excerpt };

/** Some lines of a file. The first has the number `start`. */
export interface Excerpt {
  readonly start: number;
  readonly lines: readonly string[];
}

const LINES_AROUND = 3;

let stopper = new AbortController();

/** A path without `.` and `..`, as the files of a project are named. */
function plainPath(path: string): string {
  const names: string[] = [];
  for (const name of path.split(/[/\\]+/)) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '.') names.push(name);
  }
  return names.join('/');
}

async function readFile(files: Files, file: string): Promise<Uint8Array> {
  const location = { file };
  const refuse = (message: string): never => {
    throw new InputError({ code: 'unreadable-file', message, remedy: 'Add it under Design.', location });
  };
  const blob = files.get(file) ?? files.get(plainPath(file)) ?? refuse('the page has no file of this name');
  return new Uint8Array(
    await blob.arrayBuffer().catch(() => refuse('the file has changed or moved since it was added')),
  );
}

async function excerptOf(files: Files, { location }: Diagnostic): Promise<Excerpt | undefined> {
  if (!location?.line) return undefined;
  const text = await decodeText(await readFile(files, location.file), location.file);
  const start = Math.max(1, location.line - LINES_AROUND);
  return { start, lines: text.split('\n', location.line + LINES_AROUND).slice(start - 1) };
}

function filesOf(output: JobOutput | undefined): [string, Blob][] {
  if (!output) return [];
  if (output.kind === 'file') return [[output.path, new Blob([output.content as BlobPart])]];
  const { files, streams = {} } = output;
  return Object.keys(files).map((name) => [name, new Blob(name in streams ? [...streams[name]()] : [files[name]])]);
}

async function runCommand(command: Command, request: Request, onProgress: Host['onProgress']): Promise<JobEnd> {
  const { threads = navigator.hardwareConcurrency } = parseOptions(command.options, request.options);
  const create = (): Worker => new Worker(new URL('./thread.ts', import.meta.url), { type: 'module' });
  const pool = new ThreadPool(Number(threads), webThread(create));
  const host: Host = {
    version: TAUFORGE_VERSION,
    signal: stopper.signal,
    workers: pool.count > 1 ? pool : undefined,
    readFile: (path) => readFile(request.files, path),
    onProgress,
  };
  // Some commands make their files only when they are given a folder.
  const options = { ...request.options, ...('out' in command.options && { out: 'run' }) };
  const { report, output, failures } = await command
    .run({ arguments: request.arguments, options }, host)
    .finally(() => pool.close());
  const files = new Map([['report.json', new Blob([writeReport(report)])], ...filesOf(output)]);
  return { status: 'done', files, failures };
}

const jobs = {
  commands: (): CommandInfo[] =>
    // The page holds files, and has no run folder to give a command.
    commands
      .filter((command) => !command.arguments.some(({ isRun }) => isRun))
      .map(({ name, summary, arguments: words, options, variants }) => {
        return { name, summary, arguments: words, options, variants };
      }),

  async run(request: Request, onProgress: (progress: Progress) => void): Promise<JobEnd> {
    stopper = new AbortController();
    const command = commands.find(({ name }) => name === request.command);
    if (!command) throw new RangeError(`there is no command "${request.command}"`);
    try {
      return await runCommand(command, request, (progress) => onProgress(progress));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const excerpt = await excerptOf(request.files, error.diagnostic).catch(() => undefined);
      return { status: 'bad-input', diagnostic: error.diagnostic, excerpt };
    }
  },

  /** Asks the run to finish with what it has. */
  cancel: (): void => stopper.abort(),
};

export type Jobs = typeof jobs;

expose(jobs);
