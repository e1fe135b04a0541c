import { designOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { FaultPart, FaultReason, FaultStatus } from '@core/faults';
import { gradeTests } from '@sim/fault';
import { allVectors, randomCircuit, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { insertStateOutputs } from '../src/index.js';

function controllerOf(seed) {
  return { design: designOfNetlist(randomCircuit(new Random(seed), { inputs: 2, flipFlops: 3, gates: 12 })) };
}

test('a fault of the logic is detected if it shows in a valid state, and untestable otherwise', async () => {
  let unreachable = 0;
  for (let seed = 1; seed <= 3; seed++) {
    const { circuit, tests, faults, list, details } = await insertStateOutputs(controllerOf(seed));
    const { netlist } = circuit;
    const states = new Set(['000']);
    const responses = new Map();
    for (const state of states) {
      for (const inputs of allVectors(netlist.inputs.length)) {
        responses.set(inputs + state, simulateCycle(netlist, inputs + state).response);
        states.add(responses.get(inputs + state).slice(netlist.outputs.length));
      }
    }
    list.faults.forEach((fault, index) => {
      if (list.parts[index] !== FaultPart.Logic) return;
      const shows = [...responses].some(([vector, good]) => simulateCycle(netlist, vector, [fault]).response !== good);
      expect(faults.status[index]).toBe(shows ? FaultStatus.Detected : FaultStatus.Untestable);
      if (faults.reason[index] === FaultReason.UnreachableState) unreachable++;
    });

    const testable = list.faults.filter(
      (_, index) => list.parts[index] === FaultPart.Logic && faults.status[index] === FaultStatus.Detected,
    );
    const late = await gradeTests(netlist, tests, { faults: testable, model: 'transition' });
    expect(details.stateObservable.quality.sequence.detected).toMatchObject({
      stuckAt: testable.length,
      transition: late.faults.status.filter((status) => status === FaultStatus.Detected).length,
    });
  }
  expect(unreachable).toBeGreaterThan(0);
});

test('a limit that is too short gets a warning with one that is enough', async () => {
  const short = await insertStateOutputs(controllerOf(1), { maxCycles: 3 });
  const { enoughCycles } = short.details.stateObservable;
  expect(short.warnings).toMatchObject([{ code: 'too-few-cycles', remedy: `--max-cycles ${enoughCycles} is enough.` }]);
  const enough = await insertStateOutputs(controllerOf(1), { maxCycles: enoughCycles });
  expect(enough.tests.tests[0].length).toBeLessThanOrEqual(enoughCycles);
  expect([enough.warnings, enough.details.logic.missed]).toEqual([[], []]);
});
