import { expect, test } from 'vitest';
import { counted, describeEfficiency, formatPercent, shortList, tableBlock } from '../src/index.js';

test('only complete coverage reads as 100%', () => {
  expect([1, 0.999999, 0.57].map(formatPercent)).toEqual(['100.00%', '99.99%', '57.00%']);
  expect(describeEfficiency({ total: 2000, detected: 1990, untestable: 0, constrained: 9 })).toBe(
    '99.95% efficiency on 2,000 faults: 1,990 detected, 9 constrained',
  );
});

test('counts and lists stay short', () => {
  expect([counted(1, 'pin'), counted(2048, 'pin')]).toEqual(['1 pin', '2,048 pins']);
  expect(shortList([...'abcdefghij'])).toBe('a, b, c, d, e, f, g, h and 2 more');
});

test('a table is plain data', () => {
  const block = tableBlock(['ab', 'c'], [{ title: 'Letters', kind: 'number', cell: ({ length }) => length }]);
  expect(JSON.parse(JSON.stringify(block))).toEqual({
    kind: 'table',
    columns: [{ title: 'Letters', kind: 'number' }],
    rows: [[2], [1]],
  });
});
