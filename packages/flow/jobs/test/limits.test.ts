import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { decodeText } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import { encodeStates } from '@core/fsm';
import { readDesign } from '@io/design';
import { expect, test } from 'vitest';
import { OVERSIZED } from './oversized.js';
import { READERS } from './readers.js';

const refusal = (limit, file) => ({
  diagnostic: { code: 'too-large', message: tooLarge(limit).diagnostic.message, location: { file } },
});

test.each(OVERSIZED)('%s is refused at the limit on %s: %s', async (reader, limit, _, text) => {
  await expect(async () => READERS[reader].read(text(), 'big')).rejects.toMatchObject(refusal(limit, 'big'));
});

test.each([
  ['a large file', 'fileBytes', () => new Uint8Array(LIMITS.fileBytes + 1)],
  [
    'a gzip bomb in a gzip',
    'fileBytes',
    () => gzipSync(Buffer.concat(Array(4000).fill(gzipSync(Buffer.alloc(2 ** 20))))),
  ],
  ['three layers of gzip', 'gzipLayers', () => gzipSync(gzipSync(gzipSync('text')))],
])('%s is refused', async (_, limit, bytes) => {
  await expect(decodeText(bytes(), 'big')).rejects.toMatchObject(refusal(limit, 'big'));
});

test('a file that includes itself is refused', async () => {
  const readFile = async () => Buffer.from('`include "self.v"');
  await expect(readDesign('self.v', { readFile })).rejects.toMatchObject(refusal('expansionDepth', 'self.v'));
});

test('too many states for one-hot codes are refused', () => {
  const states = Array.from({ length: LIMITS.oneHotStates + 1 }, (_, state) => `s${state}`);
  expect(() => encodeStates({ states }, 'one-hot')).toThrow(tooLarge('oneHotStates').message);
});

test('the manual states every limit', () => {
  const page = readFileSync(new URL('../../../../docs/limits.md', import.meta.url), 'utf8');
  const stated = Array.from(page.matchAll(/^\|.*\| +([\d,]+) \|$/gm), ([, number]) =>
    Number(number.replaceAll(',', '')),
  );
  expect(stated).toEqual(Object.values(LIMITS));
});
