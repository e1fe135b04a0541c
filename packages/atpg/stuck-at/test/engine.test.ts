import { Random } from '@core/execution';
import { FaultStatus, packTargets } from '@core/faults';
import { allVectors, meetsTarget, randomCircuit, randomTarget, randomVector } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { identifyDontCares, solveTargets } from '../src/index.js';
import { solveBySat } from '../src/sat-search.js';
import { Cube } from '../src/search/cube.js';
import { searchGraphOf } from '../src/search/graph.js';
import { Outcome, SKIPPED } from '../src/search/instance.js';
import fc from 'fast-check';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 30);
const VECTORS = allVectors(5);

function forModels(check) {
  const property = fc.asyncProperty(fc.noBias(fc.nat()), (seed) => {
    const random = new Random(seed);
    const netlist = randomCircuit(random, {
      inputs: 4,
      flipFlops: 1,
      gates: 5 + random.below(20),
      unknowns: random.below(3) === 0 ? 1 : 0,
    });
    const targets = Array.from({ length: 30 }, () => randomTarget(random, netlist));
    const testable = targets.map((target) => VECTORS.some((vector) => meetsTarget(netlist, vector, target)));
    return check({ random, netlist, targets, testable, packed: packTargets(targets) });
  });
  return fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
}

const within = (cube) => VECTORS.filter((vector) => new RegExp(cube.replaceAll('X', '.')).test(vector));

test('the engine meets exactly the targets that some vector meets', () =>
  forModels(async ({ random, netlist, targets, testable, packed }) => {
    const effort = ['fast', 'normal', 'high'][random.below(3)];
    const { vectors, status } = await solveTargets(netlist, packed, { effort });
    expect([...status]).toEqual(testable.map((yes) => (yes ? FaultStatus.Detected : FaultStatus.Untestable)));
    expect(targets.map((target) => vectors.some((vector) => meetsTarget(netlist, vector, target)))).toEqual(testable);
  }));

test('SAT alone decides every target', () =>
  forModels(async ({ netlist, targets, testable, packed }) => {
    for (const [index, target] of targets.entries()) {
      const result = await solveBySat(netlist, packed, [index], {});
      expect(result.status).toBe(testable[index] ? 'satisfiable' : 'unsatisfiable');
      if (testable[index]) expect(meetsTarget(netlist, result.vector, target)).toBe(true);
    }
  }));

test('the search alone decides every target', () =>
  forModels(({ random, netlist, testable, packed }) => {
    const cube = new Cube(searchGraphOf(netlist, packed), random);
    testable.forEach((yes, index) => {
      cube.clear('fixed');
      expect(cube.add(index, 1000)).toBe(yes ? Outcome.Met : Outcome.Impossible);
    });
  }));

test('so does its miter, without a try along single paths', () =>
  forModels(({ random, netlist, targets, testable, packed }) => {
    const cube = new Cube(searchGraphOf(netlist, packed), random);
    testable.forEach((yes, index) => {
      expect(cube.probe(index, SKIPPED, 1000)).toBe(yes ? Outcome.Met : Outcome.Impossible);
      if (!yes) return;
      const bits = Array(5).fill('X');
      for (const bit of cube.found) bits[bit >> 1] = bit & 1;
      expect(within(bits.join('')).filter((vector) => !meetsTarget(netlist, vector, targets[index]))).toEqual([]);
    });
  }));

test('a window refutes only targets that have no test, and one that holds the circuit refutes them all', () =>
  forModels(({ random, netlist, testable, packed }) => {
    const cube = new Cube(searchGraphOf(netlist, packed), random);
    testable.forEach((yes, index) => {
      if (yes) expect([1, 2, 4, 8, 1000].filter((size) => cube.refutes(index, size, 1000))).toEqual([]);
      else expect(cube.refutes(index, 1000, 1000)).toBe(true);
    });
  }));

test.each(['fixed', 'loose'])('every fill of a %s cube meets all its targets', (form) =>
  forModels(({ random, netlist, targets, packed }) => {
    const cube = new Cube(searchGraphOf(netlist, packed), random);
    cube.clear(form);
    for (const [index, target] of targets.entries()) {
      const before = within(cube.bits);
      const outcome = cube.add(index, 1000);
      if (form === 'fixed' && outcome === Outcome.Impossible)
        expect(before.filter((vector) => meetsTarget(netlist, vector, target))).toEqual([]);
      if (outcome !== Outcome.Met) continue;
      expect(
        within(cube.bits).filter((vector) => cube.met.some((met) => !meetsTarget(netlist, vector, targets[met]))),
      ).toEqual([]);
    }
  }),
);

test("don't-care identification keeps every target and frees bits", async () => {
  let freed = 0;
  await forModels(({ random, netlist, targets, packed }) => {
    const vectors = Array.from({ length: 6 }, () => randomVector(random, 5));
    const cubes = identifyDontCares(netlist, packed, vectors);
    const metBy = (set) => targets.map((target) => set.some((vector) => meetsTarget(netlist, vector, target)));
    cubes.forEach((cube, index) => expect(within(cube)).toContain(vectors[index]));
    expect(metBy(cubes)).toEqual(metBy(vectors));
    freed += cubes.join('').split('X').length - 1;
  });
  expect(freed / (RUNS * 30)).toBeGreaterThan(0.5);
});
