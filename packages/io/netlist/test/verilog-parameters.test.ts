import { expect, test } from 'vitest';
import { readYosysJson, writeVerilog, writeVerilogCells, writeYosysJson } from '../src/index.js';
import { behaviour, truthTable } from './behaviour.js';
import { libraryOf, PARAMETERIZED } from './cell-models.js';
import { attempt, read, storageOf } from './verilog-support.js';

const library = libraryOf(PARAMETERIZED);
const top = (body) => `module top (input [2:0] a, output [7:0] y);\n${body} endmodule`;
const cellOf = async (body, from = library) => (await read(top(body), { library: from })).instances[0].cell;

const MIXED = top(`
  LUT #(.INIT(4'h6)) a0 (y[0], a[1:0]); LUT #(3, 8'he8) a1 (y[1], a); LUT a2 (y[2], a[2:1]); LUT #(.INIT(6)) a3 (y[3], a[2:1]);
  FD #(.EDGE("FALL"), .INIT(1)) f0 (y[4], a[0], a[1], a[2]); FD #(.DELAY(0.25)) f1 (y[5], a[0], a[1], a[2]);
  SLOW #(2) s (y[6], a[0]);`);
const behaviours = ({ instances }) => instances.map(({ cell }) => behaviour(cell));

test.each([
  ["LUT #(.INIT(4'h6)) u (y[0], a[1:0]);", '0110'],
  ["LUT #(.INIT(4'h2)) u (y[0], a[1:0]);", '0100'],
  ['LUT #(.INIT(), .N(1 + 1)) u (y[0], a[1:0]);', '0000'],
  ["LUT #(3, 8'he8) u (y[0], a);", '00010111'],
  ['GATES u (y[0], a[0], a[1]);', '0001'],
  ['GATES #(2) u (y[0], a[0], a[1]);', '1001'],
  ['GATES #(7) u (y[0], a[0], a[1]);', '0111'],
  ['XOR3 u (y[0], a);', '01101001'],
])('%s', async (body, expected) => {
  const { inputs, outputs } = await cellOf(body);
  expect(truthTable(outputs[0].value, inputs)).toBe(expected);
});

test('a parameter may be shifted, derived from another, and numbered upwards', async () => {
  const { outputs } = await cellOf("SHIFTED #(4'b0010) u (y[1:0], a[0], a[1]);");
  expect(outputs.map(({ value }) => truthTable(value, ['B', 'A']))).toEqual(['1101', '0100']);
});

test('a string chooses a generate branch', async () => {
  const { instances } = await read(MIXED, { library });
  expect(instances.slice(4, 6).map(({ cell }) => storageOf(cell).split(' ')[1])).toEqual(['not(C)', 'C']);
});

test('the written netlist keeps the parameters, and means the same with either set of models', async () => {
  const design = await read(MIXED, { library });
  const written = writeVerilog(design);
  expect(written).toContain("LUT #(.N(3), .INIT(8'he8)) a1 (");
  expect(written).toContain('FD #(.DELAY(0.25)) f1 (');
  for (const models of [library, libraryOf(writeVerilogCells(design))])
    expect(behaviours(await read(written, { library: models }))).toEqual(behaviours(design));
});

test('Yosys JSON keeps them too', async () => {
  const design = await read(MIXED, { library });
  expect(behaviours(readYosysJson(writeYosysJson(design), 'a.json', { library }).design)).toEqual(behaviours(design));
});

test('a caller that gives no parameters never gets the defaults of a model that depends on them', () => {
  expect(library.find('SHIFTED')).toBeUndefined();
  expect(library.find('SLOW')).toBeDefined();
});

test('a model that no parameter changes takes any', async () => {
  expect((await cellOf('SLOW #(.OTHER(3)) u (y[0], a[0]);')).parameters).toEqual([{ name: 'OTHER', value: '3' }]);
});

test('black boxes and other cells keep theirs, but not delays', async () => {
  const body = `RAM #(.DEPTH(16), .FILE("a b.hex")) r (.A(a), .Q(y[0])); RAM #(8) s (.A(a), .Q(y[1]));
    INV_X1 #(.SIZE(2)) i (.A(a[0]), .ZN(y[2])); INV_X1 #(1:2:3, 4) j (.A(a[0]), .ZN(y[3]));`;
  const written = writeVerilog(await read(top(body), { blackBoxes: ['RAM'] }));
  for (const start of [
    'RAM #(.DEPTH(16), .FILE("a b.hex")) r (',
    'RAM #(8) s (',
    'INV_X1 #(.SIZE(2)) i (',
    'INV_X1 j (',
  ])
    expect(written).toContain(start);
  expect(writeVerilog(await read(written))).toBe(written);
});

test("a value that is not a number is left to synthesis, as are the design's own parameters", async () => {
  const { why } = await attempt(top('parameter P = 6; LUT #(.INIT(P)) u (y[0], a[1:0]);'), { library });
  expect(why).toMatchObject({ code: 'not-structural', location: { line: 2 } });
});

test.each([
  ['LUT #(.INNIT(6))', '"LUT" has no parameter "INNIT"'],
  ['LUT #(2, 6, 1)', '"LUT" has only 2 parameters'],
  ['LUT #(.INIT(1.5))', 'the parameter "INIT"'],
  ['LUT #(.N(21))', 'a vector has more than 1,048,576 bits'],
])('%s is refused at the instance', async (type, reason) => {
  await expect(cellOf(`${type} u (y[0], a[1:0]);`)).rejects.toThrow(new RegExp(`^a.v:2:1: .*(${reason})`));
});

test.each([
  ['M #(N + 1) u (Y, A);', 'more than 200 levels deep'],
  ['M #(N) u (Y, A);', 'contains itself'],
  [`${'if (1) '.repeat(500)}buf (Y, A);`, 'nested more than 400 deep'],
  ["localparam P = {N{{4096{1'b1}}}}; assign Y = P[A];", 'more than 1,048,576 bits'],
  ['wire [N:0] w; assign Y = w >> w;', 'more than 131,072 pins'],
  ['wire n; if (N) begin wire n = A; end buf (Y, n);', 'in two scopes'],
])('a model is bounded: %#', async (body, reason) => {
  const text = `${PARAMETERIZED} module M #(parameter N = 0) (output Y, input A); ${body} endmodule`;
  await expect(cellOf('M #(1000) u (y[0], a[0]);', libraryOf(text))).rejects.toThrow(reason);
});
