import { expect, test } from 'vitest';
import { primitiveTaps } from '../src/internal.js';

test.each([2, 3, 4, 5, 8, 11, 12, 16, 18])('a register of %i stages passes through all its states but 0', (size) => {
  const feedback = primitiveTaps(size).reduce((sum, tap) => sum | (1 << tap), (1 << size) | 1);
  let [state, period] = [1, 0];
  do {
    state = (state << 1) ^ (state >> (size - 1) ? feedback : 0);
    period++;
  } while (state !== 1);
  expect(period).toBe(2 ** size - 1);
});
