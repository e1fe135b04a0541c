import { Random } from '@core/execution';
import { accessOf } from '@core/patterns';
import { contradicts, randomCircuit, randomVector, simulateSlowEdge } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { gradeTests, simulateTests } from '../src/index.js';

test('the first test that detects each transition fault is the one that the reference finds', async () => {
  let detected = 0;
  for (let seed = 1; seed <= 24; seed++) {
    const random = new Random(seed);
    const netlist = randomCircuit(random, { inputs: 3, flipFlops: 4, gates: 14, unknowns: seed % 5 === 0 ? 1 : 0 });
    const scanned = netlist.flipFlops.slice(0, seed % 5);
    const draw = (length, isFast) =>
      Array.from({ length }, (_, cycle) => ({
        inputs: randomVector(random, 3, '0101010101X'),
        load: randomVector(random, scanned.length, cycle === 0 ? '0101-' : '01----'),
        outputs: 'X'.repeat(netlist.outputs.length),
        capture: 'X'.repeat(scanned.length),
        fast: isFast(cycle),
      }));
    const tests = [
      draw(2, (cycle) => cycle === 1),
      draw(12, () => random.below(4) > 0),
      draw(4, (cycle) => cycle === 3),
      draw(1, () => true),
    ];
    const { faults } = await gradeTests(netlist, simulateTests(netlist, { ...accessOf(netlist, scanned), tests }), {
      model: 'transition',
    });

    const responses = (cycles, fault) =>
      simulateSlowEdge(
        netlist,
        cycles.map(({ inputs, load, fast }) => ({ stimulus: inputs + load.padEnd(4, '-'), fast })),
        fault,
      )
        .map((response) => response.slice(0, netlist.outputs.length + scanned.length))
        .join('');
    const good = tests.map((cycles) => responses(cycles));
    const expected = Array.from(faults.faults, (fault) =>
      tests.findIndex((cycles, index) => contradicts(good[index], responses(cycles, fault))),
    );
    expect([...faults.test], `seed ${seed}`).toEqual(expected);
    detected += expected.filter((index) => index >= 0).length;
  }
  expect(detected).toBeGreaterThan(300);
});
