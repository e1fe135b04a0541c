import { lstatSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from './tauforge.js';

const grade = 'fsim examples/alu4.bench --random 4 --out';

test.for([{ 'notes.txt': 'mine' }, { 'report.json': '{"format":1}' }])(
  'a folder with %j is left alone',
  async (files, context) => {
    const { tauforge, write, contents, path } = workspace(context);
    mkdirSync(path('mine'));
    for (const [name, text] of Object.entries(files)) write(`mine/${name}`, text);
    expect(await tauforge(`${grade} mine`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('output-exists'),
    });
    expect(contents('mine')).toEqual(files);
  },
);

test("a new run replaces an earlier one, through a link too, and keeps the user's files", async (context) => {
  const { tauforge, write, read, list, path, report } = workspace(context);
  await tauforge(`${grade} run`);
  mkdirSync(path('run/plots'));
  write('run/plots/a.svg', 'mine');
  symlinkSync('run', path('link'));
  expect((await tauforge('info examples/counter4.bench --out link')).status).toBe(0);
  expect(report('run').command).toBe('info');
  expect([list('.'), list('run'), read('run/plots/a.svg')]).toEqual([
    ['examples', 'link', 'run'],
    ['plots', 'report.json'],
    'mine',
  ]);
  expect(lstatSync(path('link')).isSymbolicLink()).toBe(true);

  write('run/design.bench', 'also mine');
  expect((await tauforge(`${grade} run`)).stderr).toContain('kept-1-design.bench');
  expect(read('run/kept-1-design.bench')).toBe('also mine');
});

test('an input that the run would change is kept', async (context) => {
  const { tauforge, write, read } = workspace(context);
  await tauforge(`${grade} run`);
  const edited = `${read('run/patterns.txt')}# checked on the tester\n`;
  write('run/patterns.txt', edited);
  expect((await tauforge('fsim run/design.bench run/patterns.txt --out run')).status).toBe(0);
  expect(read('run/kept-1-patterns.txt')).toBe(edited);
});

test('the working directory stays the same folder', async (context) => {
  const { tauforge, list, path } = workspace(context);
  await tauforge(`${grade} run`);
  const { ino } = statSync(path('run'));
  expect((await tauforge('info ../examples/alu4.bench --out .', 'run')).status).toBe(0);
  expect([statSync(path('run')).ino, list('run')]).toEqual([ino, ['report.json']]);
});
