import { Random } from '@core/execution';
import { FaultStatus } from '@core/faults';
import { applyCompressedScan } from '@dft/compression';
import { expect, test } from 'vitest';
import { diagnose } from '../src/index.js';
import { pinOf, play, read, scanRun } from './chip.js';

const run = await scanRun(3, { flipFlops: 14, gates: 40 }, { channels: 2, chains: 5 }, applyCompressedScan);
const { netlist } = run.model.circuit;
const shown = [...run.faults.faults].filter((_, at) =>
  [FaultStatus.Detected, FaultStatus.Implied].includes(run.faults.status[at]),
);
const drawn = (pins, count) =>
  new Random(1).shuffle(shown.filter((fault) => pins.test(pinOf(run, fault >> 1)))).slice(0, count);

/** The diagnosis of a stuck-at fault, which must be among the best suspects and predict just the log. */
async function expectFound(fault) {
  const log = read(run, play(run, { sites: [fault], powerUp: '0' }));
  const diagnosis = await diagnose(run, log);
  expect(diagnosis.suspects).toContainEqual(
    expect.objectContaining({
      pin: pinOf(run, fault >> 1),
      fault: `sa${fault & 1}`,
      rank: 1,
      defects: 1,
      explained: log.failures.length,
      mispredicted: 0,
    }),
  );
  return diagnosis;
}

test('a fault of the logic is found behind the compactor', async () => {
  for (const fault of drawn(/^g(_\d+)?$/, 8)) expect((await expectFound(fault)).blamesCodec).toBeUndefined();
});

test('a stuck cell is located at either end of a short chain, and inside it', async () => {
  const [{ cells, output }] = run.protocol.chains;
  for (const [at, { name }] of cells.entries()) {
    const { chains, blamesCodec } = await expectFound(2 * netlist.find(name) + Number(at % 3 > 0));
    expect(chains).toMatchObject([{ kind: 'stuck', output, cells: expect.arrayContaining([name]) }]);
    expect(blamesCodec).toBeUndefined();
  }
});

test('a fault of the codec is named as one', async () => {
  for (const part of [/^codec_lfsr\d+$/, /^codec_mask\d$/, /^codec_compactor/])
    expect(await expectFound(drawn(part, 1)[0])).toMatchObject({ blamesCodec: true, chains: [] });
});

test("failures in the codec's own tests alone are not put down to the logic", async () => {
  const own = run.tests.tests.findIndex(([{ mask }]) => mask === 1);
  const whole = read(run, play(run, { sites: drawn(/^codec_lfsr\d+$/, 1), powerUp: '0' }));
  const failures = whole.failures.filter(({ test: at, part }) => part === 'capture' && Math.abs(at - own) <= 1);
  expect(failures.length).toBeGreaterThan(3);
  const { blamesCodec, suspects } = await diagnose(run, { ...whole, failures });
  expect([blamesCodec, suspects.filter(({ pin }) => !pin.includes('codec_'))]).toEqual([true, []]);
});
