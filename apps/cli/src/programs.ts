import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Host } from '@flow/jobs';
import { unwritable } from './files.js';

export type RunProgram = NonNullable<Host['runProgram']>;
type Printed = Omit<NonNullable<Awaited<ReturnType<RunProgram>>>, 'files'>;

const MAX_OUTPUT_BYTES = 2 ** 28;

function execute(
  program: string,
  words: readonly string[],
  cwd: string,
  signal: AbortSignal,
): Promise<Printed | undefined> {
  return new Promise((resolve) => {
    const options = { cwd, maxBuffer: MAX_OUTPUT_BYTES };
    const child = execFile(program, words, options, (error, stdout, stderr) => {
      signal.removeEventListener('abort', kill);
      const isMissing = error?.code === 'ENOENT' || error?.code === 'EACCES';
      resolve(isMissing ? undefined : { succeeded: !error, stdout, stderr });
    });
    const kill = (): void => void child.kill('SIGKILL');
    signal.addEventListener('abort', kill);
  });
}

/** Each program works in a folder of its own, on copies whose names cannot be taken for options. `signal` kills it. */
export function programRunner(signal: AbortSignal): RunProgram {
  return async (program, words, given) => {
    signal.throwIfAborted();
    const refuse = (error: unknown): never => {
      throw unwritable(tmpdir(), error);
    };
    const cwd = await mkdtemp(join(tmpdir(), `tauforge-${program}-`)).catch(refuse);
    try {
      for (const [name, text] of Object.entries(given)) {
        await mkdir(dirname(join(cwd, name)), { recursive: true }).catch(refuse);
        await writeFile(join(cwd, name), text).catch(refuse);
      }
      const printed = await execute(program, words, cwd, signal);
      const files: Record<string, string> = {};
      for (const entry of await readdir(cwd, { withFileTypes: true }))
        if (entry.isFile() && !Object.hasOwn(given, entry.name))
          files[entry.name] = await readFile(join(cwd, entry.name), 'utf8');
      return printed && { ...printed, files };
    } finally {
      await rm(cwd, { recursive: true, force: true });
    }
  };
}
