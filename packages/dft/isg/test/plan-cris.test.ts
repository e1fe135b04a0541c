import { Random } from '@core/execution';
import { allVectors, randomVector } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { planCris } from '../src/plan-cris.js';

const RESULTS = { set: '11', clear: '00', invert: '10', pass: '01' };
const apply = (control, state) =>
  [...state].map((value, bit) => RESULTS[control.find((gate) => gate.bit === bit)?.action ?? 'pass'][value]).join('');
const pattern = (cube) => new RegExp(`^${cube.replaceAll('X', '[01]')}$`);
const ring = (states) => ({ states, edges: states.map((_, from) => [{ to: (from + 1) % states.length, inputs: '' }]) });
const producesAll = (controls, sources, cubes) => {
  const produced = controls.flatMap((control) => sources.map((source) => apply(control, source)));
  return cubes.every((cube) => produced.some((state) => pattern(cube).test(state)));
};

function checkedControls(graph, cubes) {
  const { controls, states } = planCris(graph, cubes);
  const sources = graph.edges.flat().map(({ to }) => graph.states[to]);
  expect(states).toEqual(cubes.map((cube) => expect.stringMatching(pattern(cube))));
  expect(producesAll(controls, sources, states)).toBe(true);
  controls.forEach((control, index) => {
    expect(new Set(control.map(({ bit }) => bit)).size).toBe(control.length);
    expect(producesAll(controls.toSpliced(index, 1), sources, cubes)).toBe(false);
  });
  return controls;
}

function randomProblem(random, width, stateCount) {
  const states = [...new Set(Array.from({ length: stateCount }, () => randomVector(random, width)))];
  const cubes = Array.from({ length: 1 + random.below(8) }, () => randomVector(random, width, '00011X1'));
  return { states, cubes: cubes.filter((cube) => !states.some((state) => pattern(cube).test(state))) };
}

test("makes 0101 of 0011 with an OR and an AND, as in Das, Ohtake and Fujiwara's example", () => {
  expect(checkedControls(ring(['0011']), ['0101'])).toEqual([
    [
      { bit: 1, action: 'set' },
      { bit: 2, action: 'clear' },
    ],
  ]);
});

test('shares a control, with an XOR where a bit needs both directions', () => {
  expect(checkedControls(ring(['00', '11']), ['01', '10'])).toEqual([[{ bit: expect.any(Number), action: 'invert' }]]);
});

test('adds nothing when no state is invalid', () => {
  expect(planCris(ring(['0', '1']), [])).toEqual({ controls: [], states: [] });
});

test('does not start from a reset state that no transition leads to', () => {
  const graph = { states: ['000', '111'], edges: [[{ to: 1, inputs: '' }], [{ to: 1, inputs: '' }]] };
  expect(checkedControls(graph, ['001'])[0]).toHaveLength(2);
});

test('produces every state, with no control to spare', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const { states, cubes } = randomProblem(random, [2, 3, 5, 7, 40][seed % 5], 1 + random.below(20));
    checkedControls(ring(states), cubes);
  }
});

test('uses one control whenever brute force finds one with two gates or fewer', () => {
  const actions = ['pass', 'set', 'clear', 'invert'];
  const small = allVectors(8)
    .map((code) => [0, 1, 2, 3].map((bit) => ({ bit, action: actions[parseInt(code.slice(2 * bit, 2 * bit + 2), 2)] })))
    .map((control) => control.filter(({ action }) => action !== 'pass'))
    .filter((control) => control.length <= 2);
  const solvable = Array.from({ length: 60 }, (_, seed) => randomProblem(new Random(seed), 4, 12)).filter(
    ({ states, cubes }) => cubes.length > 0 && small.some((control) => producesAll([control], states, cubes)),
  );
  expect(solvable.length).toBeGreaterThan(20);
  for (const { states, cubes } of solvable) expect(checkedControls(ring(states), cubes)).toHaveLength(1);
});
