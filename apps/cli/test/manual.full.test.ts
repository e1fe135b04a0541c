import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, missingLines, pages } from './manual.js';
import { offlineEnv, root, wasmFlags, workspace } from './tauforge.js';

/** The commands of a block that use the product. Servers and clusters have tests of their own. */
const commandsOf = (code) =>
  code
    .replaceAll('\\\n', '')
    .replace(/^npm start -- /gm, 'tauforge ')
    .split('\n')
    .filter((line) => /^(tauforge (?!web|worker|.*--cluster)|iverilog |vvp |printf |echo )/.test(line));

const withCommands = [...pages.keys()].filter((page) => blocksOf(page, 'sh').some(({ code }) => commandsOf(code)[0]));

test.for(withCommands)('the commands of %s work, and print what it shows', (page, context) => {
  const cwd = workspace(context).path('.');
  const env = { ...offlineEnv(), NODE: process.execPath, TAUFORGE: join(root, 'bin/tauforge.js') };
  for (const { code, shown } of blocksOf(page, 'sh')) {
    const script = [
      'exec 2>&1',
      `tauforge() { "$NODE" ${wasmFlags.join(' ')} "$TAUFORGE" "$@"; }`,
      ...commandsOf(code),
    ].join('\n');
    const { status, stdout } = spawnSync('sh', ['-ec', script], { cwd, env, encoding: 'utf8' });
    expect.soft(status, `${code}${stdout}`).toBe(shown.some((line) => line.includes('error[')) ? 2 : 0);
    expect.soft(missingLines(shown, stdout), `${code}${stdout}`).toEqual([]);
  }
});
