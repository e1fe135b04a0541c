import { Random } from '@core/execution';
import { FaultReason } from '@core/faults';
import { faninCone } from '@core/netlist';
import { accessOf } from '@core/patterns';
import { contradicts, randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { gradeBridges, sampleBridges, simulateTests } from '../src/index.js';

function shortedCycle(netlist, stimulus, { a, b }, kind) {
  const { values } = simulateCycle(netlist, stimulus);
  const [winner, pair] = [kind === 'and' ? '0' : '1', values[a] + values[b]];
  const wired = pair.includes(winner) ? winner : pair.includes('X') ? 'X' : pair[0];
  return simulateCycle(netlist, stimulus, [], (line, value) => (line === a || line === b ? wired : value)).response;
}

function firstTest(netlist, set, bridge, kind) {
  return set.tests.findIndex((cycles) => {
    let state = cycles[0].load || 'X'.repeat(netlist.flipFlops.length);
    return cycles.some(({ inputs, outputs, capture }) => {
      const response = shortedCycle(netlist, inputs + state, bridge, kind);
      state = response.slice(outputs.length);
      return contradicts(outputs + capture, response.slice(0, outputs.length + capture.length));
    });
  });
}

test.for(['scan', 'no scan'])('bridges get the verdicts of a plain simulation, with %s', async (style) => {
  let detected = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const random = new Random(seed);
    const netlist = randomCircuit(random, { inputs: 4, gates: 16, flipFlops: 2 });
    const access = accessOf(netlist, style === 'scan' ? undefined : []);
    const bits = (count) => randomVector(random, count);
    const cycle = () => ({
      inputs: bits(4),
      load: bits(access.scan.length),
      outputs: 'X'.repeat(access.outputs.length),
      capture: 'X'.repeat(access.scan.length),
    });
    const tests = Array.from({ length: 4 }, () => Array.from({ length: style === 'scan' ? 1 : 5 }, cycle));
    const set = simulateTests(netlist, { ...access, tests });
    const anyPairs = Array.from({ length: 12 }, () => ({
      a: random.below(netlist.size),
      b: random.below(netlist.size),
      kind: random.pick(['and', 'or', 'u']),
    }));
    const bridges = [...sampleBridges(netlist, 5, { seed }), ...anyPairs.filter(({ a, b }) => a !== b)];
    const { faults } = await gradeBridges(netlist, set, bridges);
    bridges.forEach((bridge, index) => {
      const { a, b, kind } = bridge;
      const feedsBack = faninCone(netlist, [a])[b] + faninCone(netlist, [b])[a] > 0;
      expect(faults.reason[index]).toBe(feedsBack ? FaultReason.FeedbackBridge : FaultReason.None);
      const firsts = (kind === 'u' ? ['and', 'or'] : [kind]).map((each) => firstTest(netlist, set, bridge, each));
      expect(faults.test[index]).toBe(feedsBack || firsts.includes(-1) ? -1 : Math.max(...firsts));
      if (faults.test[index] >= 0) detected++;
    });
  }
  expect(detected).toBeGreaterThan(30);
});

test('a sample has different pairs, and no more than there are', () => {
  const netlist = randomCircuit(new Random(1), { inputs: 6, gates: 40 });
  const pairs = (count, nets) => sampleBridges(netlist, count, { nets }).map(({ a, b }) => `${a} ${b}`);
  expect(new Set(pairs(10)).size).toBe(10);
  expect(pairs(100, netlist.inputs)).toHaveLength(3 * 15);
});
