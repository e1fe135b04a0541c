import { readFileSync } from 'node:fs';
import { Random } from '@core/execution';
import { expect, test } from 'vitest';
import { InputError, quote } from '../src/index.js';
import { locator } from '../src/internal.js';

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
