import { Random } from '@core/execution';
import { allVectors, contradicts, randomCircuit, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generateTests } from '../src/index.js';

test.for([1, 2, 3])('each fault has three different tests, or all that exist (seed %i)', async (seed) => {
  const netlist = randomCircuit(new Random(seed), { inputs: 6, gates: 20 });
  const { tests, faults, detections } = await generateTests(netlist, { detect: 3 });
  const vectors = tests.tests.map(([{ inputs }]) => inputs);
  expect(new Set(vectors).size).toBe(vectors.length);
  const count = (list, fault) =>
    list.filter((vector) =>
      contradicts(simulateCycle(netlist, vector).response, simulateCycle(netlist, vector, [fault]).response),
    ).length;
  faults.faults.forEach((fault, index) => {
    expect(detections[index]).toBe(Math.min(3, count(vectors, fault)));
    if (detections[index] < 3) expect(detections[index]).toBe(count(allVectors(6), fault));
  });
});
