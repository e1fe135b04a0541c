import { circuitOfNetlist } from '@core/design';
import { readBench } from '@io/netlist';
import { simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { buildModel } from '../src/model.js';
import { Placement } from '../src/placement.js';
import { placeByProbability } from '../src/probability/place.js';
import { runRound } from '../src/round.js';

const DEPTH = { patience: 300, work: 3000, frames: [] };
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index));

async function place(lines, count) {
  const circuit = circuitOfNetlist(readBench(`${lines.join('\n').replaceAll('; ', '\n')}\n`, 'd.bench').netlist);
  const placement = new Placement(
    circuit,
    { scanned: new Int32Array(), constraints: new Map(), working: new Map() },
    {},
  );
  const before = await runRound(placement, DEPTH);
  await placeByProbability(placement, before, count, count);
  const points = placement.points.map(({ net, kind }) => `${kind} ${circuit.netlist.names[net]}`);
  return { placement, points, coverages: [before, await runRound(placement, DEPTH)].map(({ coverage }) => coverage) };
}

test('one point on the select line of a register makes all its bits known, after the flushing sequence', async () => {
  const { placement, points } = await place(
    [
      'keep = OR(a, b, c); stay = OR(a, nota); nota = NOT(a); INPUT(a); INPUT(b); INPUT(c); INPUT(d); OUTPUT(keep)',
      ...times(12, (i) => `q${i} = DFF(d${i}); d${i} = XOR(k${i}, b); k${i} = AND(q${i}, stay); OUTPUT(q${i})`),
    ],
    1,
  );
  expect(points).toEqual(['0-control stay']);
  const { netlist } = buildModel(placement.netlist, placement.points);
  let state = 'X'.repeat(12);
  for (const cycle of placement.flushing)
    state = simulateCycle(netlist, cycle.slice(0, netlist.inputs.length) + state).response.slice(-12);
  expect(state).toMatch(/^[01]{12}$/);
});

test('the points go to the rare enable and to the logic that nothing shows', async () => {
  const { points, coverages } = await place(
    [
      ...times(24, (i) => `INPUT(i${i})`),
      `rare = AND(${times(20, (i) => `i${i}`)}); other = NOR(${times(20, (i) => `i${i + 4}`)})`,
      ...times(16, (i) => `x${i} = XOR(i${i}, i${i + 5}); g${i} = AND(x${i}, rare); q${i} = DFF(g${i}); OUTPUT(q${i})`),
      ...times(8, (i) => `p${i} = XOR(${i > 0 ? `p${i - 1}` : 'i23'}, i${i + 9})`),
      'hidden = AND(p7, other); OUTPUT(hidden)',
    ],
    2,
  );
  expect(points[0]).toBe('1-control rare');
  expect(['observation p7', '1-control other']).toContain(points[1]);
  expect(coverages[1]).toBeGreaterThan(0.75);
  expect(coverages[1]).toBeGreaterThan(coverages[0]);
});
