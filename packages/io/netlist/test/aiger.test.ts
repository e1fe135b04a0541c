import { Random } from '@core/execution';
import { randomCircuit, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { readAiger } from '../src/aiger/read.js';
import { writeAiger } from '../src/aiger/write.js';
import { readBench } from '../src/bench/read.js';
import { failure, portNames, truthTable } from './plain-formats.js';

const read = (text) => readAiger(text.replaceAll('|', '\n'), 'dir/x.aag');
const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

test.each([
  ['aag 0 0 0 0 0', ''],
  ['aag 0 0 0 3 0|0|1|1', '011'],
  ['aag 1 1 0 3 0|2|2|3|3', '011 100'],
  ['aag 9 2 0 2 2|2|4|18|7|18 7 2|6 2 4', '01 01 11 00'],
  ['aag 4 2 0 2 2|2|4|7|8|6 3 5|8 1 3', '01 11 10 10'],
  ['aag 1 0 1 1 0|2 3|2', '01 10'],
])('reads %s', (text, table) => {
  expect(truthTable(read(text).netlist)).toBe(table);
});

test('properties become outputs, and latches have initial values', () => {
  const { netlist, initialValues } = read(
    'aag 3 0 3 1 0 1 1 2 1|2 3|4 4 1|6 2 6|2|3|4|2|1|5|6|7|1|l1 held high|c0 always|j0 live|c|i0 a comment',
  );
  expect(portNames(netlist)).toEqual([
    [],
    ['l0', 'held high', 'l2'],
    ['o0', 'b0', 'always', 'live_0', 'live_1', 'j1', 'f0'],
  ]);
  expect(simulateCycle(netlist, '110').response).toBe('1010011' + '011');
  expect(Object.fromEntries(initialValues)).toEqual({ l0: 0, 'held high': 1 });
});

test('symbols win over default names, and repeated ones are told apart', () => {
  const { netlist } = read('aag 3 3 0 2 0|2|4|6|4|3|i1 i0|i2 i0|o0 i0|o1 n');
  expect(portNames(netlist)).toEqual([['i0_2', 'i0', 'i0_1'], [], ['i0', 'n']]);
});

test('reads deltas of two bytes, and ignores a binary comment', () => {
  const { netlist } = readAiger(bytes('aig 101 100 0 1 1\n202\n\x02\xc5\x01o0 y\ncn\x00\xff\n'), 'x.aig');
  const output = (first, last) => simulateCycle(netlist, first + '0'.repeat(98) + last).response;
  expect([output('0', '0'), output('0', '1'), output('1', '1')]).toEqual(['0', '1', '0']);
});

test.each([
  ['', 'empty-file -'],
  ['INPUT(a)', 'wrong-format 1'],
  ['aag 1 1 0', 'syntax 1'],
  ['aag 1 1 0 999999 0|2', 'damaged-file 2'],
  ['aag 1 1 0 1 0|2|4', 'syntax 3'],
  ['aag 2 1 0 1 0|2|4', 'syntax 3'],
  ['aag 1 1 0 0 0|3', 'syntax 2'],
  ['aag 1 2 0 0 0|2|2', 'multiple-drivers 3'],
  ['aag 2 1 1 0 0|2|4 2 2', 'syntax 3'],
  ['aag 2 1 0 1 1|2|4|4 4 2', 'combinational-loop 4'],
  ['aag 1 1 0 0 0|2|i1 a', 'syntax 3'],
  ['aag 1 1 0 0 0|2|2', 'syntax 3'],
  ['aig 2 1 0 1 1|4|\x02', 'damaged-file -'],
  ['aig 2 1 0 1 1|4|\x09\x00', 'syntax -'],
  ['aig 999999999 999999999 0 0 0', 'too-large 1'],
])('refuses %j', (text, expected) => {
  expect(failure(() => read(text))).toBe(expected);
});

test.each([false, true])('random circuits survive a round trip, binary: %s', (binary) => {
  const random = new Random(3);
  for (let round = 0; round < 40; round++) {
    const source = randomCircuit(random, { inputs: 3, flipFlops: 3, gates: 2 * round });
    const initialValues = new Map(Object.entries({ q: 1, q_2: 0 }));
    const copy = readAiger(writeAiger(source, { binary, initialValues }), 'x.aig');
    expect(portNames(copy.netlist)).toEqual(portNames(source));
    expect(truthTable(copy.netlist)).toBe(truthTable(source));
    expect(copy.initialValues).toEqual(initialValues);
  }
});

test('odd names survive, and unknown values are refused', () => {
  const { netlist } = readBench('INPUT(%20a%0Ab)\nINPUT(é%2520)\nOUTPUT(é%2520)', 'x.bench');
  expect(portNames(readAiger(writeAiger(netlist), 'x.aag').netlist)).toEqual(portNames(netlist));
  expect(failure(() => writeAiger(readBench('OUTPUT(y)', 'x.bench').netlist))).toBe('cannot-convert -');
});
