import { availableParallelism } from 'node:os';
import { expect, test, vi } from 'vitest';
import { data, expectedRows, refereed, sampled } from './expected.js';
import { workspace } from './tauforge.js';

vi.setConfig({ maxConcurrency: availableParallelism() });

// The largest go first, so that no core is left with one of them at the end.
const circuits = expectedRows('stuck-at.tsv').sort((a, b) => b.faults - a.faults);
const testCounts = new Map();

test.concurrent.for(sampled(circuits, 3, (row) => row.faults < 30_000))(
  '$file gets the exact counts',
  async (row, context) => {
    const { faults, tests } = await refereed(workspace(context), 'atpg', data(row.file));
    testCounts.set(row.file, tests.count);
    expect(faults).toMatchObject({
      total: Number(row.faults),
      detected: row.faults - row.untestable,
      untestable: Number(row.untestable),
      aborted: 0,
      collapsed: { total: Number(row.collapsed), untestable: Number(row.collapsed_untestable) },
    });
  },
);

test('test sets are smaller than those of the better peer', async (context) => {
  const { tauforge } = workspace(context);
  const isSmall = (peer) => !circuits.some(({ file, faults }) => file === peer.file && faults >= 30_000);
  const ratios = [];
  for (const { file, atalanta_patterns, fan_patterns } of sampled(expectedRows('peers.tsv'), 2, isSmall)) {
    const ours =
      testCounts.get(file) ?? JSON.parse((await tauforge(['atpg', data(file), '--json'])).stdout).tests.count;
    ratios.push(ours / Math.min(...[atalanta_patterns, fan_patterns].filter(Boolean).map(Number)));
    expect.soft(ratios.at(-1), file).toBeLessThanOrEqual(1.05);
  }
  expect(ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length)).toBeLessThanOrEqual(0.85);
});

test('an undriven net leaves nothing aborted', async (context) => {
  const { faults } = await refereed(workspace(context), 'atpg', data('iscas89/s400.bench'));
  expect(faults).toMatchObject({ aborted: 0, undetected: 0 });
});

test('a run that meets its time limit makes only true claims', async (context) => {
  const { stopped, faults } = await refereed(
    workspace(context),
    'atpg',
    data('itc99/b18_opt.bench'),
    '--time-limit',
    '2',
  );
  expect([stopped, faults.undetected]).toEqual(['time-limit', 0]);
});
