import { Random } from '@core/execution';
import { listStuckAtFaults } from '@core/faults';
import { outputLine, pinLine } from '@core/netlist';
import { accessOf } from '@core/patterns';
import { randomCircuit, randomVector, simulateCycle, simulateSlowEdge } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { traceTest } from '../src/index.js';

test.for(['stuck-at', 'transition'])('a traced %s fault gives the responses of a plain simulation', (model) => {
  let differing = 0;
  for (let seed = 1; seed <= 10; seed++) {
    const random = new Random(seed);
    const netlist = randomCircuit(random, { inputs: 3, gates: 12, flipFlops: 2 });
    const cycles = [0, 1, 2, 3].map((cycle) => ({
      inputs: randomVector(random, 3, '0101X'),
      load: cycle === 0 ? randomVector(random, 2) : '--',
      outputs: 'X'.repeat(netlist.outputs.length),
      capture: 'XX',
      fast: cycle > 0 && random.below(4) > 0,
    }));
    const steps = cycles.map(({ inputs, load, fast }) => ({ stimulus: inputs + load, fast }));
    const ends = [
      ...Array.from(netlist.outputs, (_, index) => outputLine(netlist, index)),
      ...Array.from(netlist.flipFlops, (net) => pinLine(netlist, netlist.faninStart[net])),
    ];
    const stuck = (fault) => {
      let state = cycles[0].load;
      return cycles.map(({ inputs }) => {
        const { response } = simulateCycle(netlist, inputs + state, [fault]);
        state = response.slice(-2);
        return response;
      });
    };
    for (const fault of listStuckAtFaults(netlist)) {
      const [good, faulty] = [[], []];
      for (const values of traceTest(netlist, { ...accessOf(netlist), tests: [cycles] }, 0, { model, fault })) {
        good.push(ends.map(values.good).join(''));
        faulty.push(ends.map(values.faulty).join(''));
      }
      expect(good).toEqual(simulateSlowEdge(netlist, steps));
      expect(faulty).toEqual(model === 'stuck-at' ? stuck(fault) : simulateSlowEdge(netlist, steps, fault));
      differing += Number(good.join() !== faulty.join());
    }
  }
  expect(differing).toBeGreaterThan(50);
});
