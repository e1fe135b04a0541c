import { Random } from '@core/execution';
import { FaultReason, FaultStatus } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generatePathTests } from '../src/index.js';
import { PathGraph } from '../src/internal.js';
import { allFaults, allPairs, classOf, keyOf } from './brute-force.js';

function exhaust(seed, launch) {
  const netlist = randomCircuit(new Random(seed), { inputs: 2, flipFlops: 2, gates: 9 });
  const [faults, pairs] = [allFaults(netlist), allPairs(netlist, launch)];
  return {
    netlist,
    faults,
    classes: faults.map((fault) => Math.min(...pairs.map((pair) => classOf(netlist, fault, pair)))),
  };
}

test.for(['enhanced', 'broadside'])(
  '%s classes agree with all pairs of vectors, with every compaction',
  async (launch) => {
    const seen = new Set();
    for (let seed = 1; seed <= 12; seed++) {
      const { netlist, faults, classes } = exhaust(seed, launch);
      const compaction = ['none', 'disjoint', 'conjoint', 'repack'][seed % 4];
      const { status, reason, paths } = (await generatePathTests(netlist, { launch, compaction, paths: faults }))
        .faults;
      const found = faults.map((_, index) =>
        status[index] === FaultStatus.Detected
          ? 1 - paths.robust[index]
          : reason[index] === FaultReason.FunctionalOnly
            ? 2
            : 3,
      );
      expect(found, `seed ${seed}`).toEqual(classes);
      for (const each of classes) seen.add(each);

      const all = (await generatePathTests(netlist, { launch, compaction, paths: 'all', sensitize: 'robust' })).faults
        .paths;
      const listed = Array.from({ length: all.list.count }, (_, index) => keyOf(all.list.at(index)));
      expect(listed.sort()).toEqual(
        faults
          .filter((_, index) => classes[index] === 0)
          .map(keyOf)
          .sort(),
      );
      expect(all.census).toMatchObject({
        total: BigInt(faults.length),
        sensitizable: classes.filter((each) => each === 1 || each === 2).length,
      });
    }
    expect(seen.size).toBe(4);
  },
);

test('the longest testable paths are selected, in all and through each line, with any delays', async () => {
  for (let seed = 1; seed <= 10; seed++) {
    const { netlist, faults, classes } = exhaust(seed, 'enhanced');
    const random = new Random(seed);
    const delays = new Float64Array(netlist.size + netlist.fanin.length + netlist.outputs.length).map(
      () => random.below(40) / (seed % 2 ? 1 : 8),
    );
    const lengthOf = ({ source, branches }) => [source, ...branches].reduce((sum, line) => sum + delays[line], 0);
    const testable = faults.filter((_, index) => classes[index] <= 1);
    const select = async (paths) =>
      (await generatePathTests(netlist, { launch: 'enhanced', delays, paths, effort: 'fast' })).faults.paths;
    expect([...(await select(7)).lengths]).toEqual(
      testable
        .map(lengthOf)
        .sort((a, b) => b - a)
        .slice(0, 7),
    );

    const { list } = await select('each-line');
    const chosen = Array.from({ length: list.count }, (_, index) => list.at(index));
    const longest = (among, line) => Math.max(...among.filter(({ branches }) => branches.includes(line)).map(lengthOf));
    for (const line of delays.keys())
      expect(longest(chosen, line), `seed ${seed}, line ${line}`).toBe(longest(testable, line));
  }
});

test('paths are counted beyond what a number holds, and refused if too many', async () => {
  const builder = new NetlistBuilder();
  let net = builder.gate('in', GateType.Input);
  for (let stage = 0; stage < 50; stage++) net = builder.gate('g', GateType.And, [net, net, net]);
  builder.output(net);
  const { netlist } = builder.build('ladder');
  expect(new PathGraph(netlist).countFaults()).toBe(2n * 3n ** 50n);
  await expect(generatePathTests(netlist, { paths: 'all' })).rejects.toMatchObject({
    diagnostic: { code: 'too-many-paths' },
  });
});
