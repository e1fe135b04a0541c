import { Random } from '@core/execution';
import { tableCost } from '@core/fsm/internal';
import { allVectors, randomVector } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { planGenerator } from '../src/plan-generator.js';

const pick = (state, bits) => bits.map((bit) => state[bit]).join('');
const chain = (start, values) => values.map((output, index) => ({ input: [start, ...values][index], output }));
const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));

function checkedPlan(reset, cubes, loadable, seed = 1) {
  const plan = planGenerator(reset, cubes, loadable, new Random(seed));
  const { loaded, generated, values, rows, states } = plan;
  expect(loaded).toHaveLength(Math.min(loadable, reset.length));
  expect([...loaded, ...generated].sort((a, b) => a - b)).toEqual([...Array(reset.length).keys()]);
  expect(states).toEqual(cubes.map((cube) => expect.stringMatching(`^${cube.replaceAll('X', '[01]')}$`)));
  expect(rows).toEqual(chain(pick(reset, generated), values));
  expect(new Set(rows.map(({ input }) => input)).size).toBe(rows.length);
  const used = generated.length > 0 ? new Set(states.map((state) => pick(state, generated))) : [];
  expect(values.toSorted()).toEqual([...used].sort());
  return plan;
}

test('steps from the reset value through a value for every cube', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const width = 1 + random.below(5);
    const cubes = Array.from({ length: random.below(6) }, () => randomVector(random, width, '0011X'));
    checkedPlan(randomVector(random, width), cubes, random.below(width + 1), seed);
  }
});

test('needs no generator when the inputs can load every bit', () => {
  expect(checkedPlan('000', ['11X', '101'], 5)).toMatchObject({ generated: [], values: [], rows: [] });
});

test('puts the reset value last, and maps it to itself if it is alone', () => {
  expect(checkedPlan('00', ['00', '11', '01'], 0).values.at(-1)).toBe('00');
  expect(checkedPlan('000', ['100'], 0).rows).toEqual([{ input: '000', output: '100' }]);
  expect(checkedPlan('000', ['010', '011', '001'], 2).rows).toEqual([{ input: '0', output: '0' }]);
});

test('finds the cheapest of all orders of a few states', () => {
  for (let seed = 1; seed <= 8; seed++) {
    const states = new Random(seed).shuffle(allVectors(4).slice(1)).slice(0, 5);
    const cheapest = Math.min(...permutations(states).map((order) => tableCost(chain('0000', order))));
    expect(tableCost(checkedPlan('0000', states, 0).rows)).toBe(cheapest);
  }
});

test.each([8, 218])('loads the bits in which the states differ, out of %i', (width) => {
  const varying = [1, 4, width - 1];
  const cubes = allVectors(3).map((bits) =>
    Array.from({ length: width }, (_, bit) => bits[varying.indexOf(bit)] ?? '1').join(''),
  );
  expect(checkedPlan('0'.repeat(width), cubes, 3)).toMatchObject({ loaded: varying, values: ['1'.repeat(width - 3)] });
});

test('gives the same plan for the same seed', () => {
  const cubes = ['1X01', '0110', '11X0', '0X11'];
  expect(checkedPlan('0000', cubes, 1, 7)).toEqual(checkedPlan('0000', cubes, 1, 7));
});
