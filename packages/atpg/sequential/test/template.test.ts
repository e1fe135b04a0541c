import { Random } from '@core/execution';
import { describe, expect, it } from 'vitest';
import type { Layout } from '../src/acyclic/model.js';
import { Sequence } from '../src/acyclic/sequence.js';
import { compatibilityGraph, generateTemplate, startOf, templateOf } from '../src/acyclic/template.js';

function layoutOf(...rows: string[]): Layout {
  const cells = Array.from(rows.join('')).flatMap((value, cell) => (value === 'b' ? [[cell]] : []));
  return { width: rows[0].length, span: rows.length, cells };
}

function rowsOf(layout: Layout, patterns: Record<number, string>): string {
  const sequence = new Sequence(layout);
  for (const [start, pattern] of Object.entries(patterns)) sequence.place(Number(start), pattern);
  return sequence.rows().join(' ');
}

describe('the worked examples of Hosokawa, Inoue, Hiraoka and Fujiwara', () => {
  const table5 = layoutOf('bbb', 'XXb', 'XXX', 'bbX', 'XXX');
  const table6 = layoutOf('bbb', 'XXX', 'XXX', 'XbX', 'bXX', 'XXb');

  it('transforms patterns into sequences, and overlaps them (tables 1 and 2)', () => {
    expect(rowsOf(table5, { 0: '010010' })).toBe('010 XX0 XXX 10X XXX');
    expect(rowsOf(table5, { 0: '111000' })).toBe('111 XX0 XXX 00X XXX');
    expect(rowsOf(table5, { 0: '010010', 2: '111000' })).toBe('010 XX0 111 100 XXX 00X XXX');
  });

  it('finds a new pattern in the filled sequence (table 3)', () => {
    const sequence = new Sequence(table5);
    sequence.place(0, '010010');
    sequence.place(2, '111000');
    sequence.place(1, '10XX10');
    expect(sequence.extract(1)).toBe('100110');
  });

  it('joins the skews that put no b on a b (tables 4 to 6)', () => {
    expect(compatibilityGraph(table5, 7)[0].join('')).toBe('0010111');
    expect(compatibilityGraph(table6, 8)[0].join('')).toBe('01100011');
  });

  it('prefers the shortest of the largest cliques (example 3)', () => {
    const lengths = [
      [0, 1, 7],
      [0, 1, 2],
      [0, 1],
    ].map((skews) => templateOf(table6, skews).effectiveLength);
    expect(lengths).toEqual([13, 8, 7]);
    expect(generateTemplate(table6, 8).skews).toEqual([0, 1, 2]);
  });

  it('packs four patterns into ten cycles (example 4)', () => {
    const template = generateTemplate(table5, 7);
    expect(template).toEqual({ skews: [0, 2, 4, 6], first: 0, effectiveLength: 10 });
    expect([3, 4, 5].map((pattern) => startOf(template, pattern))).toEqual([6, 10, 12]);
  });

  it('extracts the patterns between those (example 5)', () => {
    const patterns = { 0: '010101', 2: '111000', 4: '000111', 6: '110101' };
    expect(rowsOf(table5, patterns)).toBe('010 XX1 111 010 000 001 110 111 XXX 01X XXX');
    const sequence = new Sequence(table5);
    for (const [start, pattern] of Object.entries(patterns)) sequence.place(Number(start), pattern);
    // The values that figure 10 drew at random.
    sequence.place(1, '10XXXX');
    sequence.place(8, '010XXX');
    sequence.fill(10, new Random());
    expect([1, 3, 5].map((start) => sequence.extract(start))).toEqual(['101100', '010011', '001001']);
  });
});
