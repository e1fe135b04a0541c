import { InputError } from '@core/diagnostics';
import { designName } from '@core/diagnostics/internal';
import { Random } from '@core/execution';
import { GateType } from '@core/netlist';
import { allVectors, randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { readBench, writeBench } from '../src/index.js';

const read = (text) => readBench(text, 't.bench');
const responses = (netlist) =>
  allVectors(netlist.inputs.length + netlist.flipFlops.length).map((vector) => simulateCycle(netlist, vector).response);

test('takes any letter case, spacing and order, and repeated outputs', () => {
  const { netlist, warnings } = read(
    '\ufeffy=nand( a ,\r\n\tn.1,a )# why\rOutput (y)\nOUTPUT(y)\nOUTPUT(a)\ninput(a)\nn.1 = Buf(INPUT)\nINPUT = dff(y)',
  );
  expect(warnings).toEqual([]);
  expect(responses(netlist)).toEqual(['101', '101', '111', '010']);
});

test('reads constants, unknown sources and the flip-flops of ABC', () => {
  const { netlist, warnings } = read(
    'OUTPUT(z)\nOUTPUT(o)\nOUTPUT(x)\nz = gnd\no = BUFF(VDD)\nx = UNKNOWN()\nq = DFFRSE( z, gnd, gnd, gnd, gnd )',
  );
  expect(warnings).toEqual([]);
  expect(responses(netlist)).toEqual(['01X0', '01X0']);
  expect(netlist.find('gnd')).toBeUndefined();
});

test('an undriven net is a warning and an unknown value', () => {
  const { netlist, warnings } = read('INPUT(a)\nOUTPUT(y)\ny = AND(a, lost)');
  expect(warnings).toMatchObject([{ code: 'undriven-net', location: { line: 3, column: 12 } }]);
  expect(responses(netlist)).toEqual(['0', 'X']);
});

test('a LUT computes its table', () => {
  const random = new Random(1);
  const small = [0, 1, 2, 3].flatMap((width) => allVectors(2 ** width));
  for (const bits of [...small, ...[4, 5, 6, 7].map((width) => randomVector(random, 2 ** width))]) {
    const names = Array.from({ length: Math.log2(bits.length) }, (_, index) => `i${index}`);
    const ports = names.toReversed().map((name) => `INPUT(${name})\n`);
    const { netlist } = read(`${ports.join('')}OUTPUT(y)\ny = LUT 0x${BigInt(`0b${bits}`).toString(16)} (${names})`);
    expect(responses(netlist).reverse().join('')).toBe(bits);
  }
});

test.each([
  ['8', GateType.And],
  ['7', GateType.Nand],
  ['e', GateType.Or],
  ['1', GateType.Nor],
  ['6', GateType.Xor],
  ['9', GateType.Xnor],
])('LUT 0x%s is one gate', (table, type) => {
  expect([...read(`INPUT(a)\nINPUT(b)\ny = LUT 0x${table} (a, b)`).netlist.types.slice(2)]).toEqual([type]);
});

test("a LUT's inner nets leave the file's names alone", () => {
  const { netlist } = read('INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = LUT 0x2 (a, b)\nOUTPUT(y$not)\ny$not = BUFF(a)');
  expect(responses(netlist)).toEqual(['00', '00', '11', '01']);
});

test.each([
  ['', 'empty-file', 1, 1],
  ['# only a comment\n', 'empty-file', 1, 1],
  ['INPUT(a)\ny = MAJ(a, a, a)', 'unknown-gate', 2, 5],
  ['INPUT(a)\n  a = NOT(b)', 'multiple-drivers', 2, 3],
  ['y = LUT 0x1 (a)\ny = NOT(a)', 'multiple-drivers', 2, 1],
  ['INPUT(a)\nx = AND(a, y)\ny = NOT(x)', 'combinational-loop', 2, 1],
  ['z = NOT(x)\nx = LUT 0x2 (a, x)', 'combinational-loop', 2, 1],
  ['y = NOT(a, b)', 'gate-inputs', 1, 5],
  ['y = AND()', 'gate-inputs', 1, 5],
  ['y = LUT 0x18 (a, b)', 'gate-inputs', 1, 9],
  ['q = DFFRSE(d, gnd, r, gnd, gnd)', 'gate-inputs', 1, 20],
  ['y = AND(a, b\nz = NOT(y)', 'syntax', 1, 13],
  ['y = AND(a,, b)', 'syntax', 1, 11],
  ['// top\nmodule top(a);', 'wrong-format', 1, 1],
  ['# made by hand\n.model m\n', 'wrong-format', 2, 1],
  ['<!DOCTYPE html>', 'wrong-format', 1, 1],
])('refuses %j', (text, code, line, column) => {
  const diagnostic = expect.objectContaining({ code, location: { file: 't.bench', line, column } });
  expect(() => read(text)).toThrow(expect.objectContaining({ diagnostic }));
});

test('a written circuit reads back with the same behaviour', () => {
  for (let seed = 0; seed < 30; seed++) {
    const netlist = randomCircuit(new Random(seed), { inputs: 3, gates: 20, flipFlops: 2, unknowns: seed % 2 });
    expect(responses(read(writeBench(netlist)).netlist)).toEqual(responses(netlist));
  }
});

test('escaped names stay names', () => {
  const { netlist } = read('INPUT(a%20b)\nOUTPUT(f%28x%29)\nf%28x%29 = NOT(a%20b)');
  expect(read(writeBench(netlist)).netlist.names).toEqual(['a b', 'f(x)']);
  expect(['dir/s9.1.bench.gz', 'C:\\my dir\\x.BENCH', 'dir/...bench'].map(designName)).toEqual(['s9.1', 'x', 'design']);
});

test('a mutated file gives a result or a located error', () => {
  const random = new Random(2);
  const original = 'INPUT(a)\nOUTPUT(y)\nq = DFFRSE(y, gnd)\nn = LUT 0x4 (a, q)\ny = NOR(n, a)\n';
  for (let round = 0; round < 2000; round++) {
    const at = random.below(original.length);
    const text =
      original.slice(0, at) +
      randomVector(random, random.below(3), '(),=#%\n ayn0') +
      original.slice(at + random.below(6));
    try {
      expect(read(text).netlist.size).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.diagnostic.location.line).toBeGreaterThan(0);
    }
  }
});

test('depth and width are no limit', () => {
  const chain = Array.from({ length: 100_000 }, (_, index) => `n${index}`);
  const gates = chain.map((name, index) => `${name} = NOT(n${index + 1})\n`);
  const { netlist } = read(writeBench(read(`y = AND(${chain})\n${gates.join('')}INPUT(n100000)\nOUTPUT(y)`).netlist));
  expect(netlist.levels[netlist.outputs[0]]).toBe(100_001);
});
