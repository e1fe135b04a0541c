import { Random } from '@core/execution';
import { allVectors, randomVector } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { planSequence, TestGraph } from '../src/internal.js';

// Figure 3 of Inoue, Hosokawa and Fujiwara. A vector here is the reset, the input, and then the state.
const FIGURE_3 = {
  states: ['00', '01', '10'],
  reset: '10',
  transitions: [
    { from: 0, to: 1, inputs: '00' },
    { from: 0, to: 2, inputs: '01' },
    { from: 1, to: 0, inputs: '00' },
    { from: 1, to: 2, inputs: '01' },
    { from: 2, to: 2, inputs: '00' },
    { from: 2, to: 0, inputs: '01' },
  ],
};
const FSOD = ['0010', '0110'];
const STUCK_AT = ['0100', '0101'];

test('the graph has the weights of Example 2', () => {
  const graph = new TestGraph(FIGURE_3, ['0000', '0100', '0001', '0101'], FSOD);
  const moves = graph.tests.flat();
  expect(moves.filter(({ vertex }) => vertex.weight === 1).map(({ vertex }) => vertex.vector)).toEqual(FSOD);
  const heavy = moves.flatMap((before) =>
    graph.tests[before.to].map(({ vertex }) => [
      `${before.vertex.vector}>${vertex.vector}`,
      graph.edgeWeight(before, vertex),
    ]),
  );
  expect(Object.fromEntries(heavy.filter(([, weight]) => weight))).toEqual({
    '0101>0010': 3,
    '0100>0010': 2,
    '0100>0110': 1,
    '0101>0110': 2,
    '0010>0110': 1,
  });
});

test('the sequence of Example 3 has weighted coverages of 100% and 80%', () => {
  const graph = new TestGraph(FIGURE_3, STUCK_AT, FSOD);
  expect(graph.coverage(['00', '01', '00', '01'])).toEqual({ oneState: 1, twoState: 0.8 });
});

test('without a limit, the search covers all the weight of that graph', async () => {
  const long = await planSequence(new TestGraph(FIGURE_3, STUCK_AT, FSOD));
  expect(long).toMatchObject({ complete: true, coverage: { oneState: 1, twoState: 1 } });
});

/** Only the first input decides the next state, so the three others stay open in every cube. */
function randomMachine(random) {
  const states = allVectors(3).slice(0, 6);
  const transitions = states.flatMap((_, from) => [
    { from, to: Math.min(from + 1, 5), inputs: '00---' },
    { from, to: 1 + random.below(5), inputs: '01---' },
  ]);
  const draw = (count) => Array.from({ length: count }, () => `0${randomVector(random, 4)}${random.pick(states)}`);
  const stuckAt = draw(8);
  return { machine: { states, transitions, reset: '10000' }, stuckAt, fsod: [...stuckAt, ...draw(20)] };
}

test('the heaviest edge into a vertex is that of the graph over all input values', () => {
  const { machine, stuckAt, fsod } = randomMachine(new Random(1));
  const distance = (a, b) => [...a].filter((value, bit) => value !== b[bit]).length;
  for (const { vector, heaviest } of new TestGraph(machine, stuckAt, fsod).vertices) {
    const weights = machine.transitions
      .filter(({ to }) => machine.states[to] === vector.slice(5))
      .flatMap(({ from, inputs }) =>
        allVectors(3).map((rest) => distance(inputs.slice(0, 2) + rest + machine.states[from], vector)),
      );
    expect(heaviest).toBe(Math.max(0, ...weights));
  }
});

test.for([1, 2, 3, 4])(
  'every limit from the length that is enough holds all stuck-at tests, with k = %i',
  async (lookahead) => {
    const { machine, stuckAt, fsod } = randomMachine(new Random(lookahead));
    const graph = new TestGraph({ ...machine, resetHidesState: lookahead % 2 === 0 }, stuckAt, fsod);
    const tooShort = await planSequence(graph, { maxCycles: 6, lookahead });
    expect(tooShort.complete).toBe(false);
    const enough = tooShort.plain.cycles.length;
    for (const maxCycles of [enough, enough + 1, enough + 9]) {
      const { cycles } = await planSequence(graph, { maxCycles, lookahead, patience: 1000 });
      expect(cycles.length).toBeLessThanOrEqual(maxCycles);
      const seen = [];
      let state = 0;
      for (const [index, inputs] of cycles.slice(0, -1).entries()) {
        if (!graph.machine.resetHidesState || cycles[index + 1] !== machine.reset)
          seen.push(inputs + machine.states[state]);
        state = inputs[0] === '1' ? 0 : machine.transitions[2 * state + Number(inputs[1])].to;
      }
      expect(seen).toEqual(expect.arrayContaining(stuckAt));
    }
  },
);
