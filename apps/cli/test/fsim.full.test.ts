import { join } from 'node:path';
import { expect, test } from 'vitest';
import { data, refereed } from './expected.js';
import { shared, workspace } from './tauforge.js';

const sequence = ['fsim', data('iscas89/s5378.bench'), join(shared, 'expected/s5378.random.test')];

test('a sequence from an unknown state detects what it does in HOPE', async (context) => {
  const { faults, tests } = await refereed(workspace(context), ...sequence, '--scan', 'none');
  expect(faults).toMatchObject({ total: 10590, detected: 6796, collapsed: { total: 4603, detected: 2915 } });
  expect(tests).toEqual({ count: 1, cycles: 1000 });
});

test('with full scan each row is a test', async (context) => {
  expect((await refereed(workspace(context), ...sequence)).tests.count).toBe(1000);
});

test.for([
  ...['c432', 'c499', 'c880', 'c1355', 'c1908', 'c5315'].map((name) => [name, 'iscas85']),
  ['s9234tc', 'patterns/atalanta'],
])("Atalanta's responses for %s are confirmed", async ([name, folder], context) => {
  const report = await refereed(
    workspace(context),
    'fsim',
    data(`${folder}/${name}.bench`),
    data(`patterns/atalanta/${name}.test`),
  );
  expect(report.mismatches).toBe(0);
  expect(report.faults.detected).toBeGreaterThan(0);
});

test.for(['full', 'none'])('random vectors with --scan %s', async (scan, context) => {
  const { faults } = await refereed(
    workspace(context),
    'fsim',
    data('iscas89/s1423.bench'),
    '--random',
    '500',
    '--scan',
    scan,
  );
  expect(faults.detected).toBeGreaterThan(0);
});
