import { expect, test, vi } from 'vitest';
import { commands } from '../src/index.js';

const FILES = {
  'and.bench': 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n',
  'redundant.bench': 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = AND(a, b)\ny = OR(a, n)\n',
  'shift.bench': 'INPUT(a)\nOUTPUT(q)\nq = DFF(a)\n',
  'bits.txt': '11\n',
  'wrong.test': '1: 11 1\n2: 01 1\n',
  'scan.txt': 'tauforge-patterns 1\ninputs a\nscan q\ntest\n1 0 1\n',
};

function run(line, options = {}, host = {}) {
  const [name, ...words] = line.split(' ');
  const readFile = async (path) => new TextEncoder().encode(FILES[path]);
  return commands
    .find((command) => command.name === name)
    .run({ arguments: words, options }, { version: '9.9.9', readFile, ...host });
}

test('atpg returns a run folder, and records only what decides the result', async () => {
  const { report, output, failures } = await run('atpg and.bench', { seed: '5', threads: 2, quiet: true });
  expect(report).toMatchObject({ version: '9.9.9', faults: { total: 6, detected: 6 }, tests: { count: 3 } });
  expect(report.options).toEqual({ effort: 'normal', fault: 'stuck-at', seed: 5 });
  expect(output.path).toBe('tauforge-out/and');
  expect(Object.keys(output.files).sort()).toEqual([...report.files].sort());
  expect(failures).toEqual([]);
});

test('the destination is checked before any work', async () => {
  const checkDestination = vi.fn().mockRejectedValue(new Error('taken'));
  await expect(run('fsim and.bench and.bench', { out: 'x' }, { checkDestination })).rejects.toThrow('taken');
  expect(checkDestination).toHaveBeenCalledWith({ kind: 'folder', path: 'x' });
});

test('an interrupted job returns its folder, with the rest aborted', async () => {
  const { report } = await run('atpg redundant.bench', {}, { signal: AbortSignal.abort() });
  expect(report).toMatchObject({ stopped: 'interrupted', faults: { untestable: 0, undetected: 0 } });
  expect(report.faults.aborted).toBeGreaterThan(0);
});

test('fsim fills in the responses that rows lack', async () => {
  const { report, output } = await run('fsim and.bench bits.txt');
  expect(report.faults).toMatchObject({ detected: 3, undetected: 3 });
  expect(output.files['patterns.txt']).toContain('\n11 1\n');
});

test('fsim names a wrong response', async () => {
  const { report, failures } = await run('fsim and.bench wrong.test');
  expect(report.details.firstMismatches).toEqual([{ test: 1, cycle: 0, signal: 'y', expected: '1' }]);
  expect(failures).toHaveLength(1);
});

test.each([
  ['50', 0],
  ['50.1%', 1],
  ['0.5', 0],
  ['0.51', 1],
  ['0.9%', 0],
])('50%% against --min-coverage %s', async (minimum, failed) => {
  expect((await run('fsim and.bench bits.txt', { 'min-coverage': minimum })).failures).toHaveLength(failed);
});

test.each([
  ['info', {}],
  ['info and.bench shift.bench', {}],
  ['info and.bench', { seed: 1 }],
  ['convert and.bench and.txt', {}],
  ['fsim and.bench', {}],
  ['fsim and.bench bits.txt', { random: 5 }],
  ['fsim and.bench', { random: '0' }],
  ['fsim shift.bench scan.txt', { scan: 'none' }],
  ['atpg and.bench', { scan: 'existing' }],
  ['atpg and.bench', { seed: '1.5' }],
  ['atpg and.bench', { 'time-limit': '' }],
  ['atpg and.bench', { 'min-coverage': '101' }],
])('refuses %s with %j', async (line, options) => {
  await expect(async () => run(line, options)).rejects.toMatchObject({ diagnostic: { code: 'usage' } });
});
