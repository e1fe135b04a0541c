import { Random } from '@core/execution';
import { FaultReason, FaultStatus, stuckAt } from '@core/faults';
import { GateType, NetlistBuilder, withSources } from '@core/netlist';
import { allVectors, meetsTarget, randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generateTests } from '../src/index.js';
import fc from 'fast-check';

test('every verdict agrees with exhaustive simulation', () =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
      const random = new Random(seed);
      const netlist = randomCircuit(random, { inputs: 3, flipFlops: 1, gates: 14, unknowns: random.below(2) });
      const unknown = netlist.find('x');
      const released = unknown === undefined ? netlist : withSources(netlist, new Map([[unknown, GateType.Input]]));
      const hasTest = (circuit, fault) =>
        allVectors(circuit.inputs.length + 1).some((vector) => meetsTarget(circuit, vector, { sites: [fault] }));
      const { tests, faults } = await generateTests(netlist, { seed });
      faults.faults.forEach((fault, index) => {
        if (hasTest(netlist, fault)) {
          const [cycle] = tests.tests[faults.test[index]];
          expect(faults.status[index]).toBe(FaultStatus.Detected);
          expect(meetsTarget(netlist, cycle.inputs + cycle.load, { sites: [fault] })).toBe(true);
        } else
          expect(faults.status[index]).toBe(
            hasTest(released, fault) ? FaultStatus.Constrained : FaultStatus.Untestable,
          );
      });
    }),
    { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 25) },
  ));

test('an untestable fault has its reason', async () => {
  const builder = new NetlistBuilder();
  const [a, b] = ['a', 'b'].map((name) => builder.gate(name, GateType.Input));
  const absorbed = builder.gate('absorbed', GateType.And, [a, b]);
  builder.output(builder.gate('y', GateType.Or, [a, absorbed, builder.gate('low', GateType.Zero)]));
  builder.gate('spare', GateType.Not, [b]);
  const { netlist } = builder.build('reasons');
  const list = Int32Array.from(['absorbed', 'low', 'spare'], (name) => stuckAt(netlist.find(name), 0));
  const { faults } = await generateTests(netlist, { faults: list });
  expect([...faults.reason]).toEqual([FaultReason.Redundant, FaultReason.Tied, FaultReason.Unused]);
});

test('the seed alone decides the tests', async () => {
  const netlist = randomCircuit(new Random(2), { inputs: 30, flipFlops: 10, gates: 300 });
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map(async (seed) => (await generateTests(netlist, { seed })).tests),
  );
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test.each([
  [{ timeLimit: 0 }, 'time-limit', FaultReason.TimeLimit],
  [{ signal: AbortSignal.abort() }, 'interrupted', FaultReason.Interrupted],
])('a stopped run returns tests, and aborts the rest: %#', async (options, why, reason) => {
  const netlist = randomCircuit(new Random(2), { inputs: 30, flipFlops: 10, gates: 300 });
  const { faults, stopped } = await generateTests(netlist, options);
  expect(stopped).toBe(why);
  expect(new Set(faults.status)).toEqual(new Set([FaultStatus.Detected, FaultStatus.Aborted]));
  expect(new Set(faults.reason)).toEqual(new Set([FaultReason.None, reason]));
});
