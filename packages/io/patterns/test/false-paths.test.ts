import { findLine, outputLine, pinLine } from '@core/netlist';
import { readBench } from '@io/netlist';
import { expect, test } from 'vitest';
import { readFalsePaths, writeFalsePaths } from '../src/index.js';

const { netlist } = readBench('INPUT(-a%2Cb)\nOUTPUT(q)\nOUTPUT(g)\nq = DFF(g)\ng = AND(-a%2Cb, q)\n', 'a.bench');
const [input, q] = [netlist.inputs[0], netlist.flipFlops[0]];
const SETS = [
  {
    name: '=a → "q"',
    edge: 'fall',
    steps: [[input, q], [findLine(netlist, 'q->g')], [netlist.find('g')], [pinLine(netlist, netlist.faninStart[q])]],
  },
  { name: 'q → q', edge: undefined, steps: [[q], [outputLine(netlist, 0), outputLine(netlist, 1)]] },
];
const TEXT = writeFalsePaths(
  netlist,
  SETS.map((set) => ({ ...set, timing: '2 cycles', reason: 'none' })),
);

test('false paths with awkward names come back as they were, and no cell is a formula', () => {
  expect(readFalsePaths(TEXT, 'f.tsv', netlist)).toEqual(SETS);
  expect(TEXT).not.toMatch(/(^|\t)[=-]/m);
});

test('a list may have only some columns, in any order, as a spreadsheet saves them', () => {
  const text = '\ufeffTo\tFrom\r\n\r\n"q->(output), g->(output)"\tq';
  expect(readFalsePaths(text, 'f.tsv', netlist)).toEqual([{ ...SETS[1], name: 'line 3' }]);
});

test.for([
  ['from\tto\nq\tnone\n', 'unknown-signal', 2, 3],
  ['from\tto\ng\tq\n', 'unknown-signal', 2, 1],
  ['from\tto\tedge\nq\tq\tup\n', 'syntax', 2, 5],
  ['', 'syntax', 1, 1],
])('%j is refused at its place', ([text, code, line, column]) => {
  expect(() => readFalsePaths(text, 'f.tsv', netlist)).toThrow(
    expect.objectContaining({
      diagnostic: expect.objectContaining({ code, location: { file: 'f.tsv', line, column } }),
    }),
  );
});
