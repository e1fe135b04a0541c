import { Random } from '@core/execution';
import { GateType, NetlistBuilder } from '@core/netlist';
import { allVectors, randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { extractStateGraph } from '../src/index.js';

const nextState = (netlist, inputs, state) =>
  simulateCycle(netlist, inputs + state).response.slice(netlist.outputs.length);
const obeys = (netlist, held, vector) =>
  [...netlist.inputs].every((net, position) => !held.has(net) || vector[position] === String(held.get(net)));
const successorsOf = (graph) =>
  new Map(graph.states.map((state, from) => [state, graph.edges[from].map(({ to }) => graph.states[to])]));
const refusal = (promise) =>
  promise.then(
    () => undefined,
    (error) => error.diagnostic,
  );

/** The sorted successors of each reachable state, breadth first, or nothing if one is unknown. */
function bruteForce(netlist, reset, held) {
  const vectors = allVectors(netlist.inputs.length).filter((vector) => obeys(netlist, held, vector));
  const graph = new Map([[reset, []]]);
  for (const state of graph.keys()) {
    const successors = [...new Set(vectors.map((vector) => nextState(netlist, vector, state)))].sort();
    if (successors.some((next) => next.includes('X'))) return undefined;
    graph.set(state, successors);
    for (const next of successors) if (!graph.has(next)) graph.set(next, []);
  }
  return graph;
}

async function compareWithBruteForce(netlist, reset, held = new Map()) {
  const expected = bruteForce(netlist, reset, held);
  const extraction = extractStateGraph(netlist, reset, { held });
  if (!expected) {
    expect(await refusal(extraction)).toMatchObject({ code: 'not-applicable' });
    return;
  }
  const graph = await extraction;
  expect([...successorsOf(graph)]).toEqual([...expected]);
  graph.edges.forEach((edges, from) => {
    for (const { to, inputs } of edges) {
      expect(obeys(netlist, held, inputs)).toBe(true);
      expect(nextState(netlist, inputs, graph.states[from])).toBe(graph.states[to]);
    }
  });
}

/** Each flip-flop is set by one vector alone, its key, which a leaky lock lets an unknown value through. */
function lock(keys, leaky = false) {
  const builder = new NetlistBuilder();
  const ones = [...keys[0]].map(() => builder.gate('i', GateType.Input));
  const zeros = ones.map((net) => builder.gate('n', GateType.Not, [net]));
  const leak = leaky ? [builder.gate('x', GateType.Unknown)] : [];
  for (const key of keys) {
    const literals = [...key].map((bit, position) => (bit === '1' ? ones : zeros)[position]);
    builder.output(builder.gate('q', GateType.FlipFlop, [builder.gate('d', GateType.And, [...literals, ...leak])]));
  }
  return builder.build('lock').netlist;
}

function shiftRegister(length) {
  const builder = new NetlistBuilder();
  let net = builder.gate('i', GateType.Input);
  for (let stage = 0; stage < length; stage++) net = builder.gate('q', GateType.FlipFlop, [net]);
  builder.output(net);
  return builder.build('shift').netlist;
}

test('agrees with brute force on random circuits, with held inputs and unknown sources', async () => {
  for (let seed = 1; seed <= 120; seed++) {
    const random = new Random(seed);
    const flipFlops = 1 + random.below(4);
    const netlist = randomCircuit(random, {
      inputs: random.below(5),
      gates: 25,
      flipFlops,
      unknowns: seed % 4 ? 0 : 1,
    });
    const held = new Map([...netlist.inputs].filter(() => random.below(4) === 0).map((net) => [net, random.below(2)]));
    await compareWithBruteForce(netlist, randomVector(random, flipFlops), held);
  }
});

test('agrees with brute force where too many inputs matter to try them all', async () => {
  for (let seed = 1; seed <= 3; seed++) {
    const random = new Random(seed);
    const builder = new NetlistBuilder();
    const inputs = Array.from({ length: 11 }, () => builder.gate('i', GateType.Input));
    const state = [builder.freshNet('q'), builder.freshNet('q')];
    for (const flipFlop of state) {
      const literals = inputs.map((net) => (random.below(2) ? net : builder.gate('n', GateType.Not, [net])));
      const rare = builder.gate('rare', GateType.And, literals);
      builder.drive(flipFlop, GateType.FlipFlop, [builder.gate('d', GateType.Xor, [rare, state[random.below(2)]])]);
    }
    const { netlist } = builder.build('rare');
    await compareWithBruteForce(netlist, '01', new Map(seed === 1 ? [[netlist.inputs[3], 1]] : []));
  }
});

test('finds transitions that one vector in 2^40 takes', async () => {
  const random = new Random(1);
  const keys = [0, 1, 2].map(() => randomVector(random, 40));
  const graph = await extractStateGraph(lock(keys), '000');
  expect(graph.states).toEqual(['000', '001', '010', '100']);
  for (const edges of graph.edges) expect(edges.slice(1).map(({ inputs }) => inputs)).toEqual(keys.toReversed());
});

test('refuses an unknown next state, however rare', async () => {
  const problem = await refusal(extractStateGraph(lock(['01'.repeat(20)], true), '0'));
  expect(problem).toMatchObject({ code: 'not-applicable', message: expect.stringContaining('flip-flop "q"') });
});

test('accepts as many states as the limit, and no more', async () => {
  expect((await extractStateGraph(shiftRegister(10), '0'.repeat(10))).states).toHaveLength(1024);
  expect(await refusal(extractStateGraph(shiftRegister(3), '000', { limit: 7 }))).toMatchObject({
    code: 'too-many-states',
    message: expect.stringContaining('more than 7 states'),
    remedy: expect.stringContaining('tauforge dft scan'),
  });
  const wide = await refusal(extractStateGraph(shiftRegister(500), '0'.repeat(500)));
  expect(wide.message).toContain('more than 1024 states');
});

test.each([
  [{ timeLimit: 0 }, 'time ran out'],
  [{ signal: AbortSignal.abort() }, 'interrupted'],
])('gives no partial graph when it is stopped', async (options, cause) => {
  const problem = await refusal(extractStateGraph(shiftRegister(3), '000', options));
  expect(problem).toMatchObject({ code: 'not-applicable', message: expect.stringContaining(cause) });
});

test('rejects a malformed reset state, and a held net that is no input', async () => {
  const netlist = shiftRegister(2);
  await expect(extractStateGraph(netlist, '0')).rejects.toThrow(RangeError);
  await expect(extractStateGraph(netlist, '0X')).rejects.toThrow(RangeError);
  await expect(extractStateGraph(netlist, '00', { held: new Map([[netlist.flipFlops[0], 0]]) })).rejects.toThrow(
    RangeError,
  );
});
