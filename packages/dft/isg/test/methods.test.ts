import { designOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { FaultPart, FaultStatus } from '@core/faults';
import { allVectors, contradicts, randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { insertCris, insertIsg } from '../src/index.js';

const METHODS = {
  isg: (controller) => insertIsg(controller),
  'isg without loaded bits': (controller) => insertIsg(controller, { shareInputs: false, stateReduction: false }),
  'isg on the outputs': (controller) => insertIsg(controller, { observe: 'outputs' }),
  'cris 1': (controller) => insertCris(controller, { technique: 1 }),
  'cris 2': (controller) => insertCris(controller, { technique: 2 }),
  'cris 3': (controller) => insertCris(controller, { technique: 3 }),
};

function outputsOf(netlist, inputs, sites = []) {
  let state = 'X'.repeat(netlist.flipFlops.length);
  return inputs.map((vector) => {
    const { response } = simulateCycle(netlist, vector + state, sites);
    state = response.slice(netlist.outputs.length);
    return response.slice(0, netlist.outputs.length);
  });
}

function isRedundant(netlist, fault) {
  return allVectors(netlist.inputs.length + netlist.flipFlops.length).every(
    (vector) => simulateCycle(netlist, vector).response === simulateCycle(netlist, vector, [fault]).response,
  );
}

test.for(Object.entries(METHODS))('%s detects every irredundant fault of a random controller', async ([, method]) => {
  for (let seed = 1; seed <= 6; seed++) {
    const source = randomCircuit(new Random(seed), { inputs: 1 + (seed % 3), flipFlops: 2 + (seed % 2), gates: 12 });
    const { circuit, tests, faults, list, details } = await method({ design: designOfNetlist(source) });
    const inputs = tests.tests[0].map((cycle) => cycle.inputs);
    const good = outputsOf(circuit.netlist, inputs).join('');
    expect(details.logic.missed, `seed ${seed}`).toEqual([]);
    list.faults.forEach((fault, index) => {
      // The reference is slow, so it checks a sample of the detections.
      if (index % 16 !== seed && (faults.status[index] === FaultStatus.Detected || index % 4 > 0)) return;
      const shows = contradicts(good, outputsOf(circuit.netlist, inputs, [fault]).join(''));
      expect(faults.status[index] === FaultStatus.Detected).toBe(shows);
      if (
        !shows &&
        list.parts[index] === FaultPart.Logic &&
        circuit.netlist.inputs.length + circuit.netlist.flipFlops.length < 9
      )
        expect(isRedundant(circuit.netlist, fault)).toBe(true);
    });
  }
});

test.for(Object.entries(METHODS))('with its pins at 0, %s leaves the behaviour as it was', async ([, method]) => {
  for (let seed = 1; seed <= 4; seed++) {
    const random = new Random(seed);
    const source = randomCircuit(random, { inputs: 2, flipFlops: 3, gates: 14 });
    const { netlist } = (await method({ design: designOfNetlist(source) })).circuit;
    const [state, vector] = [randomVector(random, 3), randomVector(random, 2)];
    const given = new Map(
      [...source.inputs, ...source.flipFlops].map((net, index) => [source.names[net], (vector + state)[index]]),
    );
    const stimulus = [...netlist.inputs, ...netlist.flipFlops].map((net) => given.get(netlist.names[net]) ?? '0');
    const [before, after] = [simulateCycle(source, vector + state), simulateCycle(netlist, stimulus.join(''))];
    expect(after.response.slice(0, source.outputs.length)).toBe(before.response.slice(0, source.outputs.length));
    expect(after.response.slice(netlist.outputs.length).slice(0, 3)).toBe(before.response.slice(-3));
  }
});

test('a circuit without state is refused', async () => {
  const design = designOfNetlist(randomCircuit(new Random(1), { inputs: 2, gates: 5 }));
  await expect(insertIsg({ design })).rejects.toMatchObject({ diagnostic: { code: 'not-applicable' } });
});
