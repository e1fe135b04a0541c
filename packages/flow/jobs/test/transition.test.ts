import { expect, test } from 'vitest';
import { commands } from '../src/index.js';

const FILES = {
  'ring.bench':
    'INPUT(a)\nINPUT(b)\nOUTPUT(y)\np = DFF(np)\nq = DFF(nq)\nidle = NOR(p, q)\nnp = AND(idle, a)\nnq = AND(p, b)\ny = NAND(p, q, a)\n',
  'clocked.v':
    'module top(clk, a, y); input clk, a; output y; wire p, q, d;\nXOR2_X1 g(.A(a), .B(q), .Z(d));\nDFF_X1 u(.CK(clk), .D(d), .Q(p));\nDFF_X1 v(.CK(clk), .D(p), .Q(q));\nAND2_X1 h(.A1(p), .A2(q), .ZN(y));\nendmodule\n',
};

async function run(name, files, options = {}) {
  const readFile = async (path) => new TextEncoder().encode(FILES[path]);
  const request = { arguments: files.split(' '), options: { fault: 'transition', ...options } };
  const { report, output } = await commands
    .find((command) => command.name === name)
    .run(request, { version: '0', readFile });
  const rows = output?.files['faults.tsv']
    .split('\n')
    .slice(1, -1)
    .map((row) => row.split('\t'));
  return { report, files: output?.files, rows };
}

const logic = (rows, status) => rows.filter((row) => row[4] === 'logic' && row[2] === status);

test.for([
  ['ring.bench', { launch: 'broadside' }],
  ['ring.bench', { launch: 'skewed-load' }],
  ['ring.bench', { enhanced: true }],
  ['ring.bench', { scan: 'acyclic' }],
  ['clocked.v', { enhanced: true }],
  ['clocked.v', { scan: 'acyclic', 'fast-period': 2.5 }],
])('the STIL of %s with %o detects what its run claims', async ([design, options]) => {
  const { files, report, rows } = await run('dft scan', design, options);
  expect(Object.keys(files)).not.toContain('faults.flt');
  expect(report.faults).toMatchObject({ model: 'transition', aborted: 0, undetected: 0 });
  Object.assign(FILES, files);
  const graded = await run('fsim', 'design.v patterns.stil');
  expect(graded.report).toMatchObject({ mismatches: 0, tests: report.tests });
  expect(graded.files['patterns.txt'].match(/ fast$/gm)).toEqual(files['patterns.txt'].match(/ fast$/gm));
  const found = new Set(graded.rows.filter((row) => row[2] === 'detected').map((row) => row[6] + row[1]));
  if (design === 'clocked.v') expect(logic(rows, 'detected').filter((row) => !found.has(row[6] + row[1]))).toEqual([]);
  expect(found.size).toBeGreaterThan(0);
});

test('enhanced scan launches what broadside cannot, and a list picks its flip-flops', async () => {
  const lost = async (options) => logic((await run('dft scan', 'ring.bench', options)).rows, 'untestable').length;
  expect(await lost({})).toBeGreaterThan(0);
  expect(await lost({ enhanced: true })).toBe(0);
  FILES.list = 'q\n';
  const { report } = await run('dft scan', 'ring.bench', { 'enhanced-list': 'list' });
  expect(report).toMatchObject({ details: { enhanced: 1 }, overhead: { scanned: 4, pins: 4 } });
});

test('a clock line is implied by the flip-flops behind it, and never simulated', async () => {
  const { rows } = await run('atpg', 'clocked.v');
  const clocks = rows.filter((row) => /^clk$|CK$/.test(row[6]));
  expect(clocks.map((row) => `${row[2]}, ${row[5]}`)).toEqual(Array(6).fill('implied, late clock'));
});

test('a fault list is in the terms of its model', async () => {
  FILES.list = 'idle stf\nnp str\n';
  const { rows } = await run('atpg', 'ring.bench', { faults: 'list' });
  expect(rows.map((row) => `${row[0]} ${row[1]}`)).toEqual(['idle stf', 'np str']);
  await expect(run('atpg', 'ring.bench', { faults: 'list', fault: 'stuck-at' })).rejects.toThrow('a transition fault');
});

test('random pairs detect what broadside tests can', async () => {
  const random = await run('fsim', 'ring.bench', { random: 500 });
  expect(random.report.faults.detected).toBe((await run('atpg', 'ring.bench')).report.faults.detected);
});

test('rows are fast only as a sequence', async () => {
  FILES.rows = '00\n00\n10\n01\n10\n';
  expect((await run('fsim', 'ring.bench rows', { scan: 'none' })).report.warnings).toEqual([]);
  expect((await run('fsim', 'ring.bench rows')).report.warnings.map(({ code }) => code)).toContain('no-fast-cycle');
});

test.for([
  ['atpg', { scan: 'none' }, 'not-applicable'],
  ['dft scan', { launch: 'enhanced' }, 'not-applicable'],
  ['dft hold', {}, 'usage'],
  ['atpg', { compaction: 'none' }, 'usage'],
  ['atpg', { fault: 'stuck-at', 'hold-inputs': true }, 'usage'],
  ['atpg', { 'fast-period': 100 }, 'usage'],
])('%s refuses %o', async ([name, options, code]) => {
  await expect(run(name, 'ring.bench', options)).rejects.toMatchObject({ diagnostic: { code } });
});
