// This folder runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {string} [packageManager]
 * @property {Record<string, Record<string, string>>} [exports]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, string>} [devDependencies]
 */

/** @type {(folder: string) => Manifest} */
export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** @type {(folder: string) => string[]} */
export const foldersIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(folder, name));

/** @type {() => string[]} */
export const libraryFolders = () => foldersIn(join(root, 'packages')).flatMap(foldersIn);

/**
 * Installs the dependencies, unless the last complete install was from the same lockfile.
 * @returns {void}
 */
export function install() {
  const lockfile = readFileSync(join(root, 'pnpm-lock.yaml'));
  const record = join(root, 'node_modules/.installed-lockfile');
  if (existsSync(record) && readFileSync(record).equals(lockfile)) return;

  console.error('Installing dependencies…');
  const pnpm = String(readManifest(root).packageManager);
  const options = ['--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'];
  npm('npx', ['--yes', pnpm, 'install', ...options], root);
  writeFileSync(record, lockfile);
}

/**
 * Runs an install. Windows has npm's programs only as shell scripts, so no path may be among the arguments.
 * @param {'npm' | 'npx'} program
 * @param {readonly string[]} args
 * @param {string} cwd
 * @returns {void}
 */
export function npm(program, args, cwd) {
  const result = spawnSync(program, args, { cwd, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
  exitOnFailure(result, 'The install');
}

/**
 * Runs turbo tasks. Stdout belongs to the command that follows, so their output goes to stderr, or with `quiet` is
 * shown only on failure.
 * @param {readonly string[]} args
 * @param {{ quiet?: boolean }} [options]
 * @returns {void}
 */
export function turbo(args, { quiet = false } = {}) {
  const launcher = join(root, 'node_modules/turbo/bin/turbo');
  const result = spawnSync(process.execPath, [launcher, 'run', '--output-logs=errors-only', ...args], {
    cwd: root,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : ['ignore', 2, 2],
    env: {
      ...process.env,
      // Turbo runs scripts with pnpm, of which the workspace's copy may be the only one.
      PATH: [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter),
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_TELEMETRY_MESSAGE_DISABLED: '1',
    },
  });
  if (quiet && result.status !== 0) process.stderr.write([result.stdout, result.stderr].join(''));
  exitOnFailure(result, 'The build');
}

/**
 * @param {import('node:child_process').SpawnSyncReturns<unknown>} result
 * @param {string} step
 * @returns {void}
 */
function exitOnFailure({ status, signal, error }, step) {
  if (status === 0) return;
  if (signal === 'SIGINT') process.exit(130);
  console.error(`${step} failed${error ? `: ${error.message}` : '; the cause is above'}.`);
  process.exit(status ?? 1);
}
