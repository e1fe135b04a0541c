import { format } from 'prettier';
import { expect, test } from 'vitest';
import { parsers } from '../assemblyscript.js';

test('formatting keeps the decorators of functions', async () => {
  const text = '/** Doubles. */\n@inline\nexport function twice(a:i32):i32 { return a<<1 }';
  expect(await format(text, { parser: 'assemblyscript', plugins: [{ parsers }] })).toBe(
    '/** Doubles. */\n@inline\nexport function twice(a: i32): i32 {\n  return a << 1;\n}\n',
  );
});
