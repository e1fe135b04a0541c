import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../../..');
export const shared = join(root, '../shared');

/** A scratch folder with the examples in it, where the built command runs. It goes when the test ends. */
export function workspace({ onTestFinished }) {
  const cwd = mkdtempSync(join(tmpdir(), 'tauforge é '));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true });
  const node = (words, folder = '.') => {
    const options = { cwd: join(cwd, folder), maxBuffer: 2 ** 26 };
    let child;
    const done = new Promise((resolve) => {
      child = execFile(process.execPath, words, options, (_, stdout, stderr) =>
        resolve({ status: child.exitCode, stdout, stderr }),
      );
    });
    return Object.assign(done, { child });
  };
  const read = (file) => readFileSync(join(cwd, file), 'utf8');
  const list = (folder) => readdirSync(join(cwd, folder)).sort();
  return {
    read,
    list,
    path: (file) => join(cwd, file),
    write: (file, content) => writeFileSync(join(cwd, file), content),
    contents: (folder) => Object.fromEntries(list(folder).map((name) => [name, read(join(folder, name))])),
    report: (folder) => JSON.parse(read(join(folder, 'report.json'))),
    tauforge: (words, folder) =>
      node([join(root, 'bin/tauforge.js'), ...(Array.isArray(words) ? words : words.split(' '))], folder),
    referee: (...words) => node([join(shared, 'tools/referee/referee.mjs'), ...words]),
  };
}
