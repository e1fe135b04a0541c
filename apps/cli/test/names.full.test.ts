import { copyFileSync, mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { awkwardBench, NAMES } from './awkward-names.js';
import { simulate } from './icarus.js';
import { workspace } from './tauforge.js';

async function reportOf(folder, ...words) {
  const { status, stdout, stderr } = await folder.tauforge([...words, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const signalsOf = (patterns) =>
  patterns.match(/^(inputs|outputs|scan) .*/gm).flatMap((line) => line.split(' ').slice(1).map(decodeURIComponent));

test.for([0, 1, 2])('awkward names stay names in every file of a run (turn %i)', async (turn, context) => {
  const folder = workspace(context);
  const design = `<b>"it's" $(x) ${turn}.bench`;
  folder.write(design, awkwardBench(turn));
  const { faults } = await reportOf(folder, 'dft', 'scan', design, '--out', 'run');
  expect(faults.detected).toBe(faults.total);
  expect(signalsOf(folder.read('run/patterns.txt'))).toEqual(expect.arrayContaining(NAMES));
  expect((await folder.referee('run')).status).toBe(0);
  expect((await simulate(folder, '')).at(-1)).toMatch(/^PASS/);

  const rows = folder
    .read('run/faults.tsv')
    .slice(0, -1)
    .split('\n')
    .map((row) => row.split('\t'));
  expect(new Set(rows.map((cells) => cells.length))).toEqual(new Set([7]));
  expect(rows.flat().filter((cell) => /^\s*[=+@"-]/.test(cell))).toEqual([]);
  expect(folder.read('run/report.html')).not.toMatch(/<img|<b>"/);

  const graded = async (...words) => {
    const report = await reportOf(folder, 'fsim', ...words, '--out', 'graded');
    expect(report.mismatches).toBe(0);
    return report.faults;
  };
  const own = ['run/design.bench', 'run/patterns.txt'];
  const all = await graded(...own);
  expect(await graded('run/design.bench', 'run/patterns.test')).toEqual(all);
  expect((await graded(...own, '--faults', 'run/faults.flt')).undetected).toBe(0);
  expect(await graded(...own, '--faults', 'run/faults.tsv')).toEqual(all);
  expect((await graded('run/design.v', 'run/patterns.stil')).detected).toBeGreaterThanOrEqual(all.detected);
});

test.for(['bench', 'blif', 'aag', 'aig', 'json'])(
  'awkward names come back from a .%s file',
  async (extension, context) => {
    const folder = workspace(context);
    for (const turn of [0, 1, 2]) {
      folder.write('source.bench', awkwardBench(turn));
      await reportOf(folder, 'convert', 'source.bench', `copy.${extension}`);
      await reportOf(folder, 'atpg', `copy.${extension}`, '--out', 'run');
      expect(signalsOf(folder.read('run/patterns.txt'))).toEqual(expect.arrayContaining(NAMES));
    }
  },
);

test('no path or name is part of a command for Yosys or a shell', async (context) => {
  const folder = workspace(context);
  const odd = `-x; write_json 'a' "$(touch b)" #é\n`;
  mkdirSync(folder.path(odd));
  copyFileSync(folder.path('examples/small.lib'), folder.path(`${odd}/${odd}.lib`));
  folder.write(`${odd}/body.vh`, 'always @(posedge clk) \\q;stät[1] <= \\a"b;# + \\q;stät[1] ;');
  folder.write(
    `${odd}/${odd}.v`,
    'module \\m;shell"#* (input clk, \\a"b;# , output reg \\q;stät[1] );\n`include "body.vh"\nendmodule\n',
  );
  const [design, library] = [`./${odd}/${odd}.v`, `./${odd}/${odd}.lib`];
  const report = await reportOf(
    folder,
    'dft',
    'scan',
    design,
    '--library',
    library,
    '--top',
    'm;shell"#*',
    '--out',
    'run',
  );
  expect(report.design).toMatchObject({ name: 'm;shell"#*', flipFlops: 1 });
  expect(signalsOf(folder.read('run/patterns.txt'))).toEqual(expect.arrayContaining(['a"b;#', 'q;stät[1]']));
  expect((await simulate(folder, folder.read('run/cells.v'))).at(-1)).toMatch(/^PASS/);
  expect(folder.list('.')).toEqual([odd, 'examples', 'run']);
});

test('a state machine keeps awkward names through ABC, in its table and in its diagram', async (context) => {
  const folder = workspace(context);
  const states = ['<img/src=x>', '__proto__', 'a"b;c'];
  const rows = states.flatMap((state, i) => [`0 ${state} ${state} 0`, `1 ${state} ${states[(i + 1) % 3]} ${i % 2}`]);
  folder.write('m.kiss2', ['.i 1', '.o 1', '.ilb ;stat"[', '.ob +module', ...rows].join('\n'));
  for (const method of ['isg', 'synchronize', 'state-shiftable', 'state-observable']) {
    await reportOf(folder, 'dft', method, 'm.kiss2', '--out', 'run');
    expect(signalsOf(folder.read('run/patterns.txt'))).toEqual(expect.arrayContaining([';stat"[', '+module']));
    expect(folder.read('run/report.html')).not.toContain('<img');
    expect((await simulate(folder, '')).at(-1)).toMatch(/^PASS/);
  }
  await reportOf(folder, 'convert', 'm.kiss2', 'copy.kiss2');
  expect(folder.read('copy.kiss2').split(/\s+/)).toEqual(expect.arrayContaining(states));
});
