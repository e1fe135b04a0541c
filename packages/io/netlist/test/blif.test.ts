import { functionCell, logic } from '@core/design';
import { plainNetlist } from '@core/design/internal';
import { Random } from '@core/execution';
import { randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { readBench } from '../src/bench/read.js';
import { readBlif } from '../src/blif/read.js';
import { writeBlif } from '../src/blif/write.js';
import { failure, portNames, truthTable } from './plain-formats.js';

const NAND = functionCell('nand2', logic.not(logic.and(logic.pin('A'), logic.pin('B'))), 'library');
const library = { find: (name) => (name === 'nand2' ? NAND : undefined), siblings: () => [] };
const read = (text, options = {}) =>
  readBlif([{ file: 'dir/x.blif', text: text.replaceAll('|', '\n') }], { library, ...options });

const TABLES = [
  ['11 1', '0 0 0 1'],
  ['1- 0|-0 0', '0 1 0 0'],
  ['01 1|10 1', '0 1 1 0'],
  ['10 0|01 0', '1 0 0 1'],
  ['11 0|00 0', '0 1 1 0'],
  ['-0\t1', '1 0 1 0'],
  ['-- 0', '0 0 0 0'],
  ['-- 1|11 1', '1 1 1 1'],
  ['', '0 0 0 0'],
];

test.each(TABLES)('the table %j has one meaning, with or without cells beside it', (rows, table) => {
  const text = `.inputs a b|.outputs y|.names a b y|${rows}`;
  expect(truthTable(read(text).netlist)).toBe(table);
  expect(truthTable(plainNetlist(read(`${text}|.gate nand2 A=a B=b Y=spare`).design))).toBe(table);
});

test('reads continuations, comments, constants and latches, and skips the rest', () => {
  const { netlist, initialValues, warnings } = read(
    '.model source.pla # made|.inputs \\|  a(0)|.clock ck|.outputs y one|.wire_load_slope 0.00|.latch y p 1|.latch p q re NIL 3|' +
      '.start_kiss|.i 1|0 s s 1|.end_kiss|.names $undef|.names one|1|.conn a(0) y|.exdc|.inputs a(0)|.names y|1|.end',
  );
  expect([netlist.name, netlist.size, warnings]).toEqual(['x', 5, []]);
  expect(portNames(netlist)).toEqual([['a(0)'], ['p', 'q'], ['y', 'one']]);
  expect(truthTable(netlist)).toBe('0100 0100 0101 0101 1110 1110 1111 1111');
  expect([...initialValues]).toEqual([['p', 1]]);
});

const HIERARCHY =
  '.model top|.inputs a b|.outputs y|.subckt and2 i=a j=b o=t|.cname first|.subckt and2 i=t j = t o=y|.end|' +
  '.model and2|.inputs i j|.outputs o|.names i j t|11 0|.names t o|0 1|.end';

test('flattens a hierarchy, from any top', () => {
  const { netlist } = read(HIERARCHY);
  expect([netlist.name, ...netlist.names.toSorted()]).toEqual(['top', 'a', 'and2_1/t', 'b', 'first/t', 't', 'y']);
  expect(truthTable(netlist)).toBe('0 0 0 1');
  expect(portNames(read(HIERARCHY, { top: 'and2' }).netlist)).toEqual([['i', 'j'], [], ['o']]);
  expect(failure(() => read(HIERARCHY, { top: 'or2' }))).toBe('top-module -');
});

test('cells and clocked latches make a design', () => {
  const { design, netlist } = read('.inputs ck a|.outputs q|.gate nand2 B=q A=a Y=d|.cname u1|.latch d q re ck 0');
  expect([netlist, design.implicitClock]).toEqual([undefined, undefined]);
  expect(design.instances.map(({ name }) => name)).toEqual(['q', 'u1']);
  expect(truthTable(plainNetlist(design))).toBe('01 11 01 10');
});

test.each([
  ['fe', 'flip-flop', 'not'],
  ['ah', 'latch', 'pin'],
  ['al', 'latch', 'not'],
])('a latch of type %s is a %s', (type, kind, op) => {
  const { design } = read(`.inputs d|.clock ck|.outputs q|.latch d q ${type} ck`);
  expect(design.instances[0].cell.storage).toMatchObject({ kind, clock: { op } });
  expect(design.ports.map(({ name }) => name)).toEqual(['d', 'ck', 'q']);
});

test.each([
  ['|.model ram|.inputs i|.outputs o|.blackbox', []],
  ['|.model ram|.inputs i|.outputs o|.conn i o', ['ram']],
  ['', ['ram']],
])('a black box drives unknown values: %j', (model, blackBoxes) => {
  const { design } = read(`.inputs a|.outputs y|.subckt ram o=y i=a|.end${model}`, { blackBoxes });
  expect(design.instances[0].cell).toMatchObject({ inputs: ['i'], outputs: [{ name: 'o', value: logic.unknown }] });
});

test('warns of an undriven net', () => {
  expect(read('.outputs y|.names n y|0 1').warnings).toMatchObject([{ code: 'undriven-net', location: { line: 2 } }]);
});

test.each([
  ['# nothing', 'empty-file -'],
  ['module m; endmodule', 'wrong-format 1'],
  ['.names a b y|1 1', 'syntax 2'],
  ['.names a y|1 1|0 0', 'syntax 3'],
  ['.inputs a|b', 'syntax 2'],
  ['.mlatch dff D=a Q=q ck', 'syntax 1'],
  ['.latch a q ck', 'syntax 1'],
  ['.latch a q as NIL', 'syntax 1'],
  ['.latch a q re ck|.latch a p', 'syntax 2'],
  ['.inputs a|.names a', 'multiple-drivers 2'],
  ['.inputs a|.names y y|0 1', 'combinational-loop 2'],
  ['.model m|.subckt x|.end|.cname u', 'syntax 4'],
  ['.model m|.subckt m', 'recursive-module 2'],
  ['.model m|.end|.model m', 'syntax 3'],
  ['.inputs a|.gate nor2 A=a', 'unknown-cell 2'],
  ['.gate nand2 C=a', 'unknown-pin 1'],
  ['.subckt m z=a|.model m|.inputs i', 'unknown-pin 1'],
])('refuses %j', (text, expected) => {
  expect(failure(() => read(text))).toBe(expected);
});

test('random circuits survive a round trip', () => {
  const random = new Random(4);
  for (let round = 0; round < 40; round++) {
    const source = randomCircuit(random, { inputs: 3, flipFlops: 3, gates: 2 * round });
    const initialValues = new Map(Object.entries({ q: 1, q_2: 0 }));
    const copy = read(writeBlif(source, { initialValues }));
    expect(portNames(copy.netlist)).toEqual(portNames(source));
    expect(truthTable(copy.netlist)).toBe(truthTable(source));
    expect(copy.initialValues).toEqual(initialValues);
  }
});

test('odd names survive, and unknown values are refused', () => {
  const { netlist } = readBench('INPUT(a%20%23, .b, c%5C, %2520, d\\)\nOUTPUT(d\\)', 'x.bench');
  expect(portNames(read(writeBlif(netlist)).netlist)).toEqual(portNames(netlist));
  expect(failure(() => writeBlif(readBench('OUTPUT(y)', 'x.bench').netlist))).toBe('cannot-convert -');
});

const EDGE = '.start_kiss|.i 1|.o 1|.r low|0 ANY low 0|1 low high 1|1 high high 0|.end_kiss';

test.each([
  ['', 'state0', '00 00 11 01', 0],
  ['.latch_order seen|.code low 1|.code high 0', 'seen', '01 01 00 10', 1],
  ['.latch_order|.names o', 'state0', '00 00 11 01', 0],
])('a model with only a state table and %j is that machine', (more, flipFlop, table, initial) => {
  const { netlist, machine, initialValues } = read(`.model edge|.inputs i|.outputs o|${EDGE}|${more}|.end`);
  expect([portNames(netlist), truthTable(netlist)]).toEqual([[['i'], [flipFlop], ['o']], table]);
  expect([...initialValues]).toEqual([[flipFlop, initial]]);
  expect(machine).toMatchObject({ name: 'edge', inputs: ['i'], outputs: ['o'], states: ['low', 'high'] });
});

test('a state table may be a part of the design, and yields to the logic beside it', () => {
  const part = read(`.model top|.inputs a|.outputs y|.subckt edge in0=a out0=y|.end|.model edge|${EDGE}|.end`);
  expect([truthTable(part.netlist), part.machine]).toEqual(['00 00 11 01', undefined]);
  const logic = read(
    `.inputs i|.outputs o|.latch i q 0|${EDGE}|.latch_order q|.code low 0|.code high 1|.names q o|1 1`,
  );
  expect([truthTable(logic.netlist), logic.machine]).toEqual(['00 10 01 11', undefined]);
});

test.each([
  [`.inputs i j|${EDGE}`, 'syntax 1'],
  [`.inputs i|.outputs i|${EDGE}`, 'duplicate-name 1'],
  [`${EDGE}|.latch_order p q`, 'bad-encoding 9'],
  [`${EDGE}|.code low 0`, 'bad-encoding 9'],
  ['.model m|.start_kiss|0 a a 0|0 a a 1|.end_kiss', 'contradictory-rows 4'],
])('refuses the state table %j', (text, expected) => {
  expect(failure(() => read(text))).toBe(expected);
});
