import { Random } from '@core/execution';
import { allVectors, randomVector } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { compactTestStates } from '../src/test-states.js';

const statesIn = (cube) =>
  allVectors(cube.length).filter((state) => [...cube].every((bit, index) => bit === 'X' || bit === state[index]));
const gap = (a, b) => Math.abs(parseInt(a, 2) - parseInt(b, 2));

test("gives the result of Hosokawa, Date and Muraoka's Table 2", () => {
  const cubes = ['000', 'XX0', '01X', '010', '1XX', '001', 'X11', '100', 'X1X'];
  expect(compactTestStates(['000', '001', '100', '110', '101'], cubes)).toEqual({
    valid: ['000', '001', '100', '110'],
    invalid: ['010', 'X11'],
    stateOf: ['000', '000', '010', '010', '100', '001', 'X11', '100', '110'],
  });
});

test('merges an invalid cube into the row with the fewest X', () => {
  expect(compactTestStates(['0000'], ['10XX', '111X', '1XX1']).invalid).toEqual(['10XX', '1111']);
});

test('with distances, switches on the state that serves the most cubes, and then the nearest', () => {
  const valid = ['000', '111', '110', '101', '100', '011'];
  expect(compactTestStates(valid, ['1X0', '10X']).valid).toEqual(['110', '101']);
  expect(compactTestStates(valid, ['1X0', '10X'], gap).valid).toEqual(['100']);
  expect(compactTestStates(valid, ['1XX'], gap).valid).toEqual(['100']);
  expect(compactTestStates(valid, ['111', 'XX0'], gap).valid).toEqual(['111', '110']);
});

test.each([undefined, gap])('serves every cube, from a valid state whenever it holds one', (distance) => {
  for (let seed = 1; seed <= 200; seed++) {
    const random = new Random(seed);
    const width = 1 + random.below(5);
    const validStates = random.shuffle(allVectors(width)).slice(0, 1 + random.below(2 ** width));
    const cubes = Array.from({ length: random.below(20) }, () => randomVector(random, width, '01X'));
    const { valid, invalid, stateOf } = compactTestStates(validStates, cubes, distance);
    cubes.forEach((cube, index) => {
      expect(statesIn(cube)).toEqual(expect.arrayContaining(statesIn(stateOf[index])));
      expect(statesIn(cube).some((state) => validStates.includes(state)) ? valid : invalid).toContain(stateOf[index]);
    });
    expect(validStates).toEqual(expect.arrayContaining(valid));
    expect(new Set(stateOf)).toEqual(new Set([...valid, ...invalid]));
    const all = [...validStates, ...invalid.flatMap(statesIn)];
    expect(new Set(all).size).toBe(all.length);
  }
});
