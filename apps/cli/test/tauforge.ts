import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const root = join(import.meta.dirname, '../../..');
export const shared = join(root, '../shared');

/** What vitest.config.js gives the workers, to pass on to the command. */
export const wasmFlags = process.execArgv.filter((flag) => flag.startsWith('--wasm-'));

/** The Node on which the bundled slang runs. */
export const node24 = process.env.TAUFORGE_NODE_24 ?? process.execPath;

/** A Python that has cocotb. */
export const python = process.env.TAUFORGE_COCOTB_PYTHON ?? 'python3';

/** For a program that uses no network. Node reads the extra certificates at every start, which can outlast a command. */
export const offlineEnv = () => ({ ...process.env, NODE_EXTRA_CA_CERTS: undefined });

/** A scratch folder with the examples in it, where the built command runs. It goes when the test ends. */
export function workspace({ onTestFinished }, prefix = 'tauforge é ') {
  const cwd = mkdtempSync(join(tmpdir(), prefix));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true });
  const start = (program, words, folder = '.', env = {}) => {
    const options = { cwd: join(cwd, folder), env: { ...offlineEnv(), ...env }, maxBuffer: 2 ** 26 };
    let child;
    const done = new Promise((resolve) => {
      child = execFile(program, words, options, (_, stdout, stderr) =>
        resolve({ status: child.exitCode, stdout, stderr }),
      );
    });
    return Object.assign(done, { child });
  };
  const node = (words, folder) => start(process.execPath, words, folder);
  const read = (file) => readFileSync(join(cwd, file), 'utf8');
  const list = (folder) => readdirSync(join(cwd, folder)).sort();
  return {
    read,
    list,
    start,
    path: (file) => join(cwd, file),
    write(file, content, options) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), content, options);
    },
    /** The command under another Node, with more variables, or after some commands of the shell. */
    tauforgeWith: ({ program = process.execPath, env, before = ':', after = '' }, words) =>
      start(
        '/bin/sh',
        ['-c', `${before}; exec "$@" ${after}`, 'sh', program, join(root, 'bin/tauforge.js'), ...words.split(' ')],
        '.',
        env,
      ),
    contents: (folder) => Object.fromEntries(list(folder).map((name) => [name, read(join(folder, name))])),
    report: (folder) => JSON.parse(read(join(folder, 'report.json'))),
    tauforge: (words, folder) =>
      node([...wasmFlags, join(root, 'bin/tauforge.js'), ...(Array.isArray(words) ? words : words.split(' '))], folder),
    inject: (...words) => node([join(shared, 'tools/inject/inject.mjs'), ...words]),
    referee: (...words) => node([join(shared, 'tools/referee/referee.mjs'), ...words]),
  };
}
