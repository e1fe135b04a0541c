import { Random } from '@core/execution';
import { FaultStatus } from '@core/faults';
import { lineNet } from '@core/netlist';
import { allVectors, contradicts, randomCircuit, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generateTransitionTests } from '../src/index.js';

/** Whether some pair of vectors that the options allow detects a fault. There are two inputs and two flip-flops. */
function hasTest(netlist, fault, { launch, holdInputs, maskOutputs }) {
  const split = netlist.outputs.length;
  const shows = (vector) =>
    contradicts(
      ...[[], [fault]].map((sites) => simulateCycle(netlist, vector, sites).response.slice(maskOutputs ? split : 0)),
    );
  const seconds = allVectors(4).filter(shows);
  return allVectors(4).some((first) => {
    const { values, response } = simulateCycle(netlist, first);
    const state = { broadside: response.slice(split), 'skewed-load': `.${first[2]}`, enhanced: '..' }[launch];
    const allowed = new RegExp((holdInputs ? first.slice(0, 2) : '..') + state);
    return values[lineNet(netlist, fault >> 1)] === `${fault & 1}` && seconds.some((second) => allowed.test(second));
  });
}

test.for(['broadside', 'skewed-load', 'enhanced'])('%s verdicts agree with all pairs of vectors', async (launch) => {
  const seen = new Set();
  for (let seed = 1; seed <= 8; seed++) {
    const netlist = randomCircuit(new Random(seed), { inputs: 2, flipFlops: 2, gates: 8 });
    const options = { launch, holdInputs: seed % 2 === 0, maskOutputs: seed % 4 > 1 };
    const { faults } = await generateTransitionTests(netlist, options);
    const verdictOf = (fault) => {
      if (hasTest(netlist, fault, options)) return FaultStatus.Detected;
      return hasTest(netlist, fault, { launch }) ? FaultStatus.Constrained : FaultStatus.Untestable;
    };
    expect([...faults.status], `seed ${seed}`).toEqual(Array.from(faults.faults, verdictOf));
    for (const status of faults.status) seen.add(status);
  }
  expect(seen.size).toBe(3);
});
