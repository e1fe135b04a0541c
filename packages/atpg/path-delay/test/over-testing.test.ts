import { Random } from '@core/execution';
import { FaultStatus } from '@core/faults';
import { randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generatePathTests } from '../src/index.js';
import { allFaults, allPairs, classOf, keyOf } from './brute-force.js';

/** A small circuit, with the paths from a source through a line to any end as false. */
function problem(seed) {
  const random = new Random(seed);
  const netlist = randomCircuit(random, { inputs: 2, flipFlops: 2, gates: 10 });
  const faults = allFaults(netlist);
  const ends = [...new Set(faults.map(({ branches }) => branches.at(-1)))];
  const falsePaths = [undefined, 'rise'].map((edge, index) => {
    const { source, branches } = random.pick(faults);
    return { name: `set ${index}`, edge, steps: [[source], [random.pick(branches)], ends] };
  });
  const namesOf = ({ source, from, branches }) =>
    falsePaths.flatMap(({ name, edge, steps }) =>
      steps[0][0] === source && branches.includes(steps[1][0]) && !(edge && from) ? [name] : [],
    );
  return {
    netlist,
    faults,
    falsePaths,
    namesOf,
    pairs: allPairs(netlist, 'enhanced'),
    ports: [[...netlist.inputs], ...Array.from(netlist.flipFlops, (net) => [net])],
  };
}

/** The names of the false paths that tests sensitize to a compared end. */
function exercisedBy({ netlist, faults, namesOf, pairs }, { tests }) {
  const sources = [...netlist.inputs, ...netlist.flipFlops];
  const names = tests.flatMap(([launch, capture]) => {
    const has = (values, { inputs, load }) => sources.map((net) => values[net]).join('') === inputs + load;
    const pair = pairs.find(({ before, after }) => has(before, launch) && has(after, capture));
    return faults.flatMap((fault) => {
      const pin = fault.branches.at(-1) - netlist.size;
      const expected =
        pin < netlist.fanin.length
          ? capture.capture[netlist.flipFlops.indexOf(netlist.pinGate[pin])]
          : capture.outputs[pin - netlist.fanin.length];
      return expected !== 'X' && classOf(netlist, fault, pair) <= 1 ? namesOf(fault) : [];
    });
  });
  return [...new Set(names)].sort();
}

test('false paths are left out, and those that the tests exercise are counted', async () => {
  let exercised = 0;
  for (let seed = 1; seed <= 15; seed++) {
    const given = problem(seed);
    const { netlist, faults, falsePaths, namesOf, pairs } = given;
    const { tests, faults: graded } = await generatePathTests(netlist, {
      launch: 'enhanced',
      paths: 'all',
      falsePaths,
    });
    const { list, census } = graded.paths;
    const kept = faults.filter((fault) => namesOf(fault).length === 0);
    expect([census.total, census.falsePaths.faults]).toEqual([
      BigInt(kept.length),
      BigInt(faults.length - kept.length),
    ]);
    const testable = kept.filter((fault) => pairs.some((pair) => classOf(netlist, fault, pair) <= 1));
    expect(Array.from({ length: list.count }, (_, index) => keyOf(list.at(index))).sort()).toEqual(
      testable.map(keyOf).sort(),
    );
    expect(census.falsePaths.exercised.toSorted(), `seed ${seed}`).toEqual(exercisedBy(given, tests));
    exercised += census.falsePaths.exercised.length;
  }
  expect(exercised).toBeGreaterThan(5);
});

test('single-port-change tests exercise none, and test every path that allows it', async () => {
  for (let seed = 1; seed <= 15; seed++) {
    const given = problem(seed);
    const { netlist, faults, falsePaths, namesOf, pairs, ports } = given;
    const compaction = ['none', 'disjoint', 'conjoint', 'repack'][seed % 4];
    const { tests, faults: graded } = await generatePathTests(netlist, {
      launch: 'enhanced',
      paths: 'all',
      falsePaths,
      ports,
      compaction,
    });
    expect(exercisedBy(given, tests), `seed ${seed}`).toEqual([]);
    for (const [launch, capture] of tests.tests) {
      const changes = [
        launch.inputs !== capture.inputs,
        ...Array.from(launch.load, (bit, index) => bit !== capture.load[index]),
      ];
      expect(changes.filter(Boolean)).toHaveLength(1);
    }
    const single = pairs.filter(
      ({ before, after }) => ports.filter((nets) => nets.some((net) => before[net] !== after[net])).length === 1,
    );
    const spoils = (fault, pair) =>
      faults.some(
        (other) =>
          namesOf(other).length > 0 &&
          other.branches.at(-1) === fault.branches.at(-1) &&
          classOf(netlist, other, pair) <= 1,
      );
    const testable = faults.filter((fault) =>
      single.some((pair) => classOf(netlist, fault, pair) <= 1 && !spoils(fault, pair)),
    );
    expect(graded.status.filter((status) => status === FaultStatus.Detected)).toHaveLength(testable.length);
  }
});
