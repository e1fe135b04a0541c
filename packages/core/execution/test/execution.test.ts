import { expect, test } from 'vitest';
import { Budget, Random } from '../src/index.js';

test('a budget stops for an abort or a time limit, and for nothing else', async () => {
  const budgets = [{}, { timeLimit: 0 }, { signal: AbortSignal.abort() }].map((options) => new Budget(options));
  expect(await Promise.all(budgets.map((budget) => budget.proceed()))).toEqual([true, false, false]);
  expect(budgets.map((budget) => budget.stopped)).toEqual([undefined, 'time-limit', 'interrupted']);
});

test('a step gets its share of the time that is left, with the seed and the signal', () => {
  const { signal } = new AbortController();
  const step = new Budget({ seed: 5, signal, timeLimit: 1e6 }).share(0.25);
  expect([step.seed, step.signal, Math.round(step.timeLimit / 1000)]).toEqual([5, signal, 250]);
  expect(new Budget({}).share(0.5).timeLimit).toBe(Infinity);
});

test('random numbers follow the seed and fill their range', () => {
  const draw = (random) => Array.from({ length: 200 }, () => random.below(5));
  expect(draw(new Random(7))).toEqual(draw(new Random(7)));
  expect(draw(new Random(7))).not.toEqual(draw(new Random(8)));
  expect(new Set(draw(new Random(7)))).toEqual(new Set([0, 1, 2, 3, 4]));
  expect(new Random(1).shuffle([1, 2, 3, 4, 5]).sort()).toEqual([1, 2, 3, 4, 5]);
});
