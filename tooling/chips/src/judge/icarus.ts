import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Files } from '../chips/run-product.js';

/** Far more than any simulation of a small design takes, unless it oscillates without delay. */
const TIME_LIMIT = 60_000;

export async function writeFiles(folder: string, files: Files): Promise<void> {
  await mkdir(folder, { recursive: true });
  await Promise.all(Object.entries(files).map(([name, text]) => writeFile(join(folder, name), text)));
}

function run(program: string, words: readonly string[], cwd: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd, timeout: TIME_LIMIT, killSignal: 'SIGKILL', maxBuffer: 2 ** 24 } as const;
    execFile(program, words, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const reason = error.killed ? 'it does not end' : `${stderr}${stdout}`.trim().split('\n')[0] || error.message;
      reject(new Error(`${program}: ${reason}`));
    });
  });
}

/** The lines that Icarus Verilog prints for the file `main`, which may read the other files, but for the run's name. */
export async function simulate(main: string, files: Files): Promise<string[]> {
  const folder = await mkdtemp(join(tmpdir(), 'judge-'));
  try {
    await writeFiles(folder, files);
    await run('iverilog', ['-o', 'program', main], folder);
    const lines = (await run('vvp', ['-n', 'program'], folder)).trimEnd().split('\n');
    return lines.filter((line) => !line.startsWith('Tauforge run '));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
