import { Random } from '@core/execution';
import { listStuckAtFaults, singleFaultTargets } from '@core/faults';
import { allVectors, meetsTarget, randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generateTests } from '../src/index.js';
import { mergeVectors } from '../src/merging.js';
import { Workspace } from '../src/workspace.js';

const circuitOf = (seed) => randomCircuit(new Random(seed), { inputs: 5, flipFlops: 2, gates: 30 });
const detects = (netlist, vector, fault) => meetsTarget(netlist, vector, { sites: [fault] });

test('no vector detects two faults of the lower bound, which comes close to the tests', async () => {
  let [bounds, counts] = [0, 0];
  for (let seed = 1; seed <= 8; seed++) {
    const netlist = circuitOf(seed);
    const { tests, incompatible } = await generateTests(netlist, { effort: 'high' });
    const shown = allVectors(7).map((vector) => incompatible.filter((fault) => detects(netlist, vector, fault)));
    expect(Math.max(...shown.map(({ length }) => length)), `seed ${seed}`).toBe(1);
    expect(new Set(shown.flatMap((faults) => [...faults])).size).toBe(incompatible.length);
    bounds += incompatible.length;
    counts += tests.tests.length;
  }
  expect(bounds).toBeLessThanOrEqual(counts);
  expect(bounds).toBeGreaterThan(0.75 * counts);
});

test('SAT merges vectors of which none is redundant, and loses no fault', async () => {
  let [before, after] = [0, 0];
  for (let seed = 1; seed <= 3; seed++) {
    const netlist = circuitOf(seed);
    const faults = listStuckAtFaults(netlist);
    const shown = new Map(
      allVectors(7).map((vector) => [vector, faults.filter((fault) => detects(netlist, vector, fault))]),
    );
    const covered = (vectors) => new Set(vectors.flatMap((vector) => [...shown.get(vector)]));
    const testable = covered([...shown.keys()]);
    let vectors = [...shown.keys()];
    for (const vector of shown.keys()) {
      const others = vectors.filter((other) => other !== vector);
      if (covered(others).size === testable.size) vectors = others;
    }
    const workspace = new Workspace(netlist, singleFaultTargets(faults), { effort: 'high' });
    faults.forEach((fault, target) => testable.has(fault) && workspace.detect('', [target]));
    before += vectors.length;
    workspace.vectors = vectors;
    await mergeVectors(workspace);
    expect(covered(workspace.vectors), `seed ${seed}`).toEqual(testable);
    after += workspace.vectors.length;
  }
  expect(after).toBeLessThan(0.9 * before);
});
