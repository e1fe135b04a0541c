import { Random } from '@core/execution';
import { FaultReason, FaultStatus } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { allVectors, contradicts, randomCircuit, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generateSequentialTests } from '../src/index.js';

/** Whether any sequence detects a fault, by a search over all pairs of three-valued states. */
function hasSequence(netlist, fault) {
  const split = netlist.outputs.length;
  const unknown = 'X'.repeat(netlist.flipFlops.length);
  const pairs = new Set([`${unknown} ${unknown}`]);
  for (const pair of pairs) {
    const [goodState, faultyState] = pair.split(' ');
    for (const inputs of allVectors(netlist.inputs.length)) {
      const good = simulateCycle(netlist, inputs + goodState).response;
      const faulty = simulateCycle(netlist, inputs + faultyState, [fault]).response;
      if (contradicts(good.slice(0, split), faulty.slice(0, split))) return true;
      pairs.add(`${good.slice(split)} ${faulty.slice(split)}`);
    }
  }
  return false;
}

test('on small circuits it detects exactly the faults that have a sequence, and proves many of the others', async () => {
  const reasons = new Set();
  for (let seed = 1; seed <= 6; seed++) {
    const netlist = randomCircuit(new Random(seed), { inputs: 2, flipFlops: 3, gates: 10 });
    const { faults } = await generateSequentialTests(netlist, { effort: 'fast' });
    faults.faults.forEach((fault, index) => {
      expect(faults.status[index] === FaultStatus.Detected, `seed ${seed}, fault ${fault}`).toBe(
        hasSequence(netlist, fault),
      );
      reasons.add(faults.reason[index]);
    });
  }
  expect([...reasons]).toEqual(expect.arrayContaining([FaultReason.UnreachableState, FaultReason.SearchLimit]));
});

test('time frames find a key that random cycles cannot', async () => {
  const builder = new NetlistBuilder();
  const random = new Random(5);
  const inputs = Array.from({ length: 28 }, () => builder.gate('i', GateType.Input));
  const matches = () =>
    builder.gate(
      'match',
      GateType.And,
      inputs.map((net) => (random.below(2) ? net : builder.gate('low', GateType.Not, [net]))),
    );
  const first = builder.gate('first', GateType.FlipFlop, [matches()]);
  const second = builder.gate('second', GateType.FlipFlop, [builder.gate('both', GateType.And, [first, matches()])]);
  builder.output(second);
  const { faults } = await generateSequentialTests(builder.build('lock').netlist);
  expect(new Set(faults.status)).toEqual(new Set([FaultStatus.Detected]));
});

test('a run that is stopped proves nothing that it has not proved', async () => {
  const netlist = randomCircuit(new Random(2), { inputs: 3, flipFlops: 3, gates: 20 });
  const { faults, stopped } = await generateSequentialTests(netlist, { timeLimit: 0 });
  expect(stopped).toBe('time-limit');
  expect(new Set(faults.reason)).toEqual(new Set([FaultReason.TimeLimit]));
});
