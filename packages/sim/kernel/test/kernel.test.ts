import { Random } from '@core/execution';
import { packTargets } from '@core/faults';
import { meetsTarget, randomCircuit, randomTarget, randomVector, simulateCycle } from '@tooling/testkit';
import { describe, expect, test } from 'vitest';
import { Kernel } from '../src/index.js';
import fc from 'fast-check';

const hasLane = (words, offset, lane) => ((words[offset + (lane >> 5)] >>> (lane & 31)) & 1) === 1;
const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => check(new Random(seed))),
    { seed: 1, numRuns },
  );

describe.each([
  { lanes: 128, threeValued: false },
  { lanes: 512, threeValued: false },
  { lanes: 128, threeValued: true },
  { lanes: 512, threeValued: true },
])('$lanes lanes, three-valued $threeValued', (options) => {
  const setUp = (random) => {
    const netlist = randomCircuit(random, {
      inputs: 4,
      flipFlops: 2,
      gates: 18,
      unknowns: options.threeValued ? random.below(2) : 0,
    });
    const vector = () => randomVector(random, 6, options.threeValued ? '0011X' : '01');
    return { netlist, vector, vectors: Array.from({ length: options.lanes - random.below(40) }, vector) };
  };

  test('responses agree with the reference simulator', () => {
    forSeeds(10, (random) => {
      const { netlist, vectors } = setUp(random);
      const kernel = new Kernel(netlist, options);
      kernel.apply(vectors);
      kernel.simulate();
      expect(vectors.map((_, lane) => kernel.stimulus(lane))).toEqual(vectors);
      expect(vectors.map((_, lane) => kernel.response(lane))).toEqual(
        vectors.map((vector) => simulateCycle(netlist, vector).response),
      );
    });
  });

  test('a target is reported in exactly the lanes that meet it', () => {
    forSeeds(6, (random) => {
      const { netlist, vectors } = setUp(random);
      const targets = Array.from({ length: 40 }, () => randomTarget(random, netlist));
      const kernel = new Kernel(netlist, { ...options, targets: packTargets(targets) });
      kernel.apply(vectors);
      kernel.simulate();
      const found = targets.map(() => []);
      kernel.detect(Int32Array.from(targets.keys()), (target, words, offset) => {
        for (let lane = 0; lane < options.lanes; lane++) if (hasLane(words, offset, lane)) found[target].push(lane);
      });
      expect(found).toEqual(
        targets.map((target) => [...vectors.keys()].filter((lane) => meetsTarget(netlist, vectors[lane], target))),
      );
    });
  });
});

test('random fill keeps the specified bits and varies the rest', () => {
  const kernel = new Kernel(randomCircuit(new Random(1), { inputs: 6, gates: 5 }));
  kernel.applyFilled('1XX0XX', new Random(1));
  const vectors = new Set(Array.from({ length: 512 }, (_, lane) => kernel.stimulus(lane)));
  expect([...vectors].filter((vector) => /^1[01]{2}0[01]{2}$/.test(vector))).toHaveLength(16);
  expect(vectors.size).toBe(16);
});

test('a vector that does not fit is refused', () => {
  const kernel = new Kernel(randomCircuit(new Random(1), { inputs: 3, gates: 5 }));
  expect(() => kernel.apply(['01'])).toThrow('expected 3 values');
  expect(() => kernel.apply(['01X'])).toThrow('two-valued');
});
