import { expect, test } from 'vitest';
import { FEATURES, featuresOf, judgeChip, randomChip } from '../src/index.js';

// `npm run bench -- chips` takes thousands.
const SEEDS = [...Array.from({ length: 32 }, (_, at) => at + 1), 44, 45, 48, 86, 458, 811, 914, 916, 1082, 2642, 2908];

test('the seeds have every feature', () => {
  expect(new Set(SEEDS.flatMap(featuresOf))).toEqual(new Set(FEATURES));
});

test.each(SEEDS.map((seed) => [seed, featuresOf(seed).join(', ')] as const))(
  'the verdicts on chip %i hold in Icarus Verilog: %s',
  async (seed) => {
    const { complaints, counts } = await judgeChip(randomChip(seed));
    expect(complaints).toEqual([]);
    expect(counts.injected).toBeGreaterThan(0);
  },
);

// They have a decoded reset, latches, both edges, two clocks, pads and a bidirectional pin between them.
test.each([16, 19, 21].map((seed) => [seed, featuresOf(seed).join(', ')] as const))(
  'so do those through a JTAG port on chip %i: %s',
  async (seed) => {
    const chip = randomChip(seed);
    const { complaints, counts } = await judgeChip({ ...chip, options: { ...chip.options, jtag: true } });
    expect(complaints).toEqual([]);
    expect(counts.injected).toBeGreaterThan(0);
  },
);

test.each([
  [16, { channels: 2, fix: true }],
  [19, { channels: 1 }],
  [21, { channels: 1, jtag: true }],
])('so do those through a codec on chip %i, with %o', async (seed, options) => {
  const chip = randomChip(seed);
  const { complaints, counts } = await judgeChip({ ...chip, options: { ...chip.options, ...options } });
  expect(complaints).toEqual([]);
  expect(counts.injected).toBeGreaterThan(0);
});

test.each([
  [16, featuresOf(16), { jtag: true }],
  [1, ['two-clocks', 'falling-edge'], {}],
  [3, featuresOf(3), {}],
] as const)('so do those of a self-test on chip %i: %s, with %o', async (seed, features, options) => {
  const chip = randomChip(seed, features);
  const { complaints, counts } = await judgeChip({
    ...chip,
    options: { ...chip.options, ...options, fix: true, selfTest: true },
  });
  expect(complaints).toEqual([]);
  expect(counts.injected).toBeGreaterThan(0);
});
