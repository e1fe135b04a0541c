import { Random } from '@core/execution';
import { describe, expect, it } from 'vitest';
import { synthesizeTable, tableCost } from '../src/internal.js';
import { agrees, evaluate, randomCube, vectorsOf } from './support.js';

const names = (prefix, count) => Array.from({ length: count }, (_, index) => prefix + index);
const build = (rows) => synthesizeTable('t', names('i', rows[0].input.length), names('o', rows[0].output.length), rows);
const tableOf = (width, output) => vectorsOf('-'.repeat(width)).map((input) => ({ input, output: output(input) }));

function randomTable(random, inputs, outputs, dashes) {
  const rows = [];
  for (let tries = random.below(90); tries >= 0; tries--) {
    const row = { input: randomCube(random, inputs, dashes), output: randomCube(random, outputs, 3) };
    if (rows.every((other) => !agrees(other.input, row.input) || agrees(other.output, row.output))) rows.push(row);
  }
  return rows;
}

describe('synthesizeTable', () => {
  it('agrees with every vector of random tables, on both sides of each word boundary', () => {
    const random = new Random(1);
    for (let round = 0; round < 150; round++) {
      const inputs = [0, 1, 3, 5, 8, 16, 17, 33][random.below(8)];
      const rows = randomTable(random, inputs, [1, 2, 4, 32, 33][random.below(5)], inputs > 8 ? 16 : 3);
      const netlist = build(rows);
      const wrong = rows.filter(({ input, output }) =>
        vectorsOf(input).some((vector) => !agrees(evaluate(netlist, vector).outputs, output)),
      );
      expect(wrong).toEqual([]);
    }
  });

  it('drops a term that two others cover together', () => {
    const ones = ['11-', '0-1', '-11'].map((input) => ({ input, output: '1' }));
    const netlist = build([...ones, { input: '10-', output: '0' }, { input: '0-0', output: '0' }]);
    expect(netlist.faninOf(netlist.outputs[0])).toHaveLength(2);
  });

  it('makes constants of outputs that never change, and of an empty table', () => {
    expect(build(tableOf(2, () => '01-')).gateCount).toBe(0);
    expect(evaluate(synthesizeTable('t', ['a'], ['y'], []), '1').outputs).toBe('0');
  });

  it('refuses rows that contradict each other', () => {
    const rows = [
      { input: '1-', output: '1' },
      { input: '-1', output: '0' },
    ];
    expect(() => build(rows)).toThrow(/contradict/);
  });
});

describe('tableCost', () => {
  const ones = (input) => input.replaceAll('0', '').length;

  it('finds the minimum of majority and parity', () => {
    expect(tableCost(tableOf(3, (input) => (ones(input) > 1 ? '1' : '0')))).toBe(3 * 2 + 3);
    expect(tableCost(tableOf(4, (input) => String(ones(input) % 2)))).toBe(8 * 4 + 8);
  });

  it('counts a shared term once', () => {
    expect(tableCost(tableOf(3, (input) => (input === '111' ? '11' : '00')))).toBe(3);
  });

  it('uses what the table leaves open', () => {
    const parity = tableOf(3, (input) => String(ones(input) % 2));
    expect(tableCost(parity.filter(({ input }) => input[0] === input[1]))).toBe(0);
  });
});
