import { expect, test } from 'vitest';
import { readBench } from '../src/bench/read.js';
import { readIsc } from '../src/isc/read.js';
import { failure, portNames, truthTable } from './plain-formats.js';

const read = (text) => readIsc(text.replaceAll('|', '\n'), 'c.isc');

test('branches are their stems, and lines without readers are outputs', () => {
  const { netlist, warnings } = read(
    '* header|1 a inpt 2 0 >sa0 >sa1|2 f1 from a >sa1|3 f2 FROM a|4 b INPT 1 0|5 c inpt 0 0|' +
      '7 y xor 0 2 >sa0>sa1| 3| 6 * goes on|6 n nand 1 2|2 04',
  );
  const bench = 'INPUT(a, b, c)\nOUTPUT(c, y)\nn = NAND(a, b)\ny = XOR(a, n)';
  expect([portNames(netlist), warnings]).toEqual([[['a', 'b', 'c'], [], ['c', 'y']], []]);
  expect(truthTable(netlist)).toBe(truthTable(readBench(bench, 'c.bench').netlist));
});

test.each([
  ['* only this', 'empty-file -'],
  ['1 a inpt 1 0', 'syntax 1'],
  ['1 a inpt 1 0|2 y and 0 2|1', 'syntax 2'],
  ['1 a inpt 1 0|2 y not 0 1|9', 'syntax 3'],
  ['1 a inpt 1 0|2 f from b|3 y not 0 1|2', 'syntax 2'],
  ['1 a inpt 1 0|2 y maj 0 1|1', 'unknown-gate 2'],
  ['1 a inpt 1 0|2 y not 0 2|1 1', 'gate-inputs 2'],
  ['1 a inpt 0 0|1 b inpt 0 0', 'duplicate-name 2'],
  ['1 a inpt 0 0|2 a inpt 0 0', 'duplicate-name 2'],
  ['1 y not 0 1|1', 'combinational-loop 1'],
])('refuses %j', (text, expected) => {
  expect(failure(() => read(text))).toBe(expected);
});
