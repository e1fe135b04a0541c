import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../src/index.js';
import { Budget, locator, quote, Random } from '../src/internal.js';

test('an error says where, why and what to do', () => {
  const location = locator('one\r\ntwo\rthree\nfour', 'a.bench')(11);
  const error = new InputError({ code: 'syntax', message: 'cause', remedy: 'Remedy.', location });
  expect(error.message).toBe('a.bench:3:3: error[syntax]: cause\n  Remedy.');
});

test('places are found in any order', () => {
  const text = Array.from({ length: 60 }, (_, line) => 'x'.repeat((line * 37) % 150)).join('\n');
  const locate = locator(text, 'f');
  for (const offset of new Random(1).shuffle([...Array(text.length + 1).keys()])) {
    const lines = text.slice(0, offset).split('\n');
    expect(locate(offset)).toEqual({ file: 'f', line: lines.length, column: lines.at(-1).length + 1 });
  }
});

test('quoted text is short and has no control characters', () => {
  expect(quote('a\x1b[2Jb')).toBe('"a%1B[2Jb"');
  expect(quote('x'.repeat(1000))).toBe(`"${'x'.repeat(60)}…"`);
});

test('the manual lists exactly the codes of the catalogue', () => {
  const found = (path, pattern) =>
    Array.from(readFileSync(new URL(path, import.meta.url), 'utf8').matchAll(pattern), (match) => match[1]).sort();
  expect(found('../../../../docs/diagnostics.md', /^\| `([a-z-]+)`/gm)).toEqual(
    found('../src/catalogue.ts', /'([a-z-]+)'/g),
  );
});

test('a budget stops for an abort or a time limit, and for nothing else', async () => {
  const budgets = [{}, { timeLimit: 0 }, { signal: AbortSignal.abort() }].map((options) => new Budget(options));
  expect(await Promise.all(budgets.map((budget) => budget.proceed()))).toEqual([true, false, false]);
  expect(budgets.map((budget) => budget.stopped)).toEqual([undefined, 'time-limit', 'interrupted']);
});

test('random numbers follow the seed and fill their range', () => {
  const draw = (random) => Array.from({ length: 200 }, () => random.below(5));
  expect(draw(new Random(7))).toEqual(draw(new Random(7)));
  expect(draw(new Random(7))).not.toEqual(draw(new Random(8)));
  expect(new Set(draw(new Random(7)))).toEqual(new Set([0, 1, 2, 3, 4]));
  expect(new Random(1).shuffle([1, 2, 3, 4, 5]).sort()).toEqual([1, 2, 3, 4, 5]);
});
