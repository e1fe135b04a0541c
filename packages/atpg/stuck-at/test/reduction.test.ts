import { Random } from '@core/execution';
import { packTargets } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { allVectors, meetsTarget, randomCircuit, randomTarget } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { reduceProblem } from '../src/reduction/reduce.js';

/** The circuit with trees of buffers and inverters between its gates, of which some lead nowhere. */
function withTrees(random, netlist) {
  const { types, names, outputs } = netlist;
  const builder = new NetlistBuilder();
  const taps = names.map((name) => [builder.net(name)]);
  const tap = (net) => {
    while (random.below(2) === 0)
      taps[net].push(builder.gate('b', random.pick([GateType.Buffer, GateType.Not]), [random.pick(taps[net])]));
    return random.pick(taps[net]);
  };
  types.forEach((type, net) => builder.drive(taps[net][0], type, Array.from(netlist.faninOf(net), tap)));
  for (const net of [...outputs, ...outputs]) builder.output(tap(net));
  return builder.build(netlist.name).netlist;
}

function unpack({ siteStart, sites, requiredStart, required }, target) {
  return {
    sites: [...sites.subarray(siteStart[target], siteStart[target + 1])],
    requires: Array.from(required.subarray(requiredStart[target], requiredStart[target + 1]), (goal) => ({
      net: goal >> 1,
      value: goal & 1,
    })),
  };
}

test('a vector meets the same targets in the reduced model, which has far fewer gates', () => {
  let [before, after] = [0, 0];
  for (let seed = 1; seed <= Number(process.env.PROPERTY_RUNS ?? 25); seed++) {
    const random = new Random(seed);
    const plain = randomCircuit(random, { inputs: 3, flipFlops: 1, gates: 3 + random.below(8), unknowns: seed % 2 });
    const netlist = withTrees(random, plain);
    const targets = Array.from({ length: 20 }, () => randomTarget(random, netlist));
    const reduced = reduceProblem({ netlist, targets: packTargets(targets) });
    const table = (model, targetAt) =>
      targets.map((_, index) => allVectors(4).filter((vector) => meetsTarget(model, vector, targetAt(index))));
    expect(table(reduced.netlist, (index) => unpack(reduced.targets, index))).toEqual(
      table(netlist, (index) => targets[index]),
    );
    [before, after] = [before + netlist.gateCount, after + reduced.netlist.gateCount];
  }
  expect(after / before).toBeLessThan(0.7);
});
