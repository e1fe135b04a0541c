import { expect, test } from 'vitest';
import { geometricMean, median, ratio } from '../src/statistics.js';

test('the median orders by value and splits a tie', () => {
  expect(median([10, 9, 100])).toBe(10);
  expect(median([4, 1, 2, 30])).toBe(3);
});

test('twice as good and twice as bad cancel in the geometric mean', () => {
  expect(geometricMean([0.5, 2, 27])).toBeCloseTo(3);
});

test('a time too short to measure gives no ratio', () => {
  expect([ratio(1, 4), ratio(1, 0), ratio(1, undefined)]).toEqual([0.25, undefined, undefined]);
});
