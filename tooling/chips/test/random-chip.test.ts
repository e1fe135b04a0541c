import { expect, test } from 'vitest';
import { FEATURES, featuresOf } from '../src/chips/features.js';
import { randomChip } from '../src/chips/random-chip.js';

test('a seed gives the same chip with its features spelt out', () => {
  for (let seed = 1; seed <= 50; seed++) expect(randomChip(seed, featuresOf(seed))).toEqual(randomChip(seed));
});

test('each feature changes the design', () => {
  const plain = randomChip(1, []).source;
  for (const feature of FEATURES) expect(randomChip(1, [feature]).source, feature).not.toBe(plain);
});

test('about one chip in eight is RTL', () => {
  const count = Array.from({ length: 800 }, (_, seed) => featuresOf(seed)).filter((each) =>
    each.includes('rtl'),
  ).length;
  expect(count).toBeGreaterThan(70);
  expect(count).toBeLessThan(130);
});
