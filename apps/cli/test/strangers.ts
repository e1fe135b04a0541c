// Programs as someone outside the checkout runs them.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

/** Without what `npm test` and vitest pass on. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|INIT_CWD|NODE_ENV|VITEST)/.test(name)),
);

/** The program's stdout. It throws, with all that was printed, unless the program succeeds. */
export async function run(cwd, program, ...words) {
  const { stdout } = await promisify(execFile)(program, words, { cwd, env, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

export const npmInstall = (cwd, ...words) =>
  run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...words);

/** A folder that lasts until the file's tests end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tauforge-outside-'));
  afterAll(() => rmSync(folder, { recursive: true }), 120_000);
  return folder;
}
