import { designOfNetlist } from '@core/design';
import { expect, test } from 'vitest';
import { readBench, readVerilogCells, writeVerilog, writeVerilogCells } from '../src/index.js';
import { verilogName, verilogNames } from '../src/internal.js';
import { listing, read, storageOf } from './verilog-support.js';

test('escapes names', () => {
  expect(['n$1', 'wire', 'logic', '1', 'a b', 'u/q[0]'].map(verilogName)).toEqual([
    'n$1',
    '\\wire ',
    '\\logic ',
    '\\1 ',
    '\\a_b ',
    '\\u/q[0] ',
  ]);
});

test('gives an implicit clock a port', async () => {
  const { netlist } = readBench('INPUT(1)\nOUTPUT(q)\nq = DFF(and)\nand = NAND(1, q)', 'a.bench');
  const design = await read(writeVerilog(designOfNetlist(netlist)));
  expect(design.ports.map(({ name }) => name)).toEqual(['clock', '1', 'q']);
  expect(listing(design)).toEqual(['q = dff(clock, and)', 'and = nand(1, q)']);
});

test('keeps cells, constants on pins, and buses', async () => {
  const options = { blackBoxes: ['RAM', 'ROM'] };
  const source = `module m (input [0:1] a, output [2:1] y, output z); wire [1:0] t;
    NAND2_X1 \\u/1 (.A1(a[0]), .A2(1'b1), .ZN(t[1])); RAM r (.A({t[1], a[1]}), .Q(y)); ROM o (z, , a); endmodule`;
  const design = await read(source, options);
  const text = writeVerilog(design);
  for (const part of [
    'input [0:1] a;',
    'wire [1:0] t;',
    "NAND2_X1 \\u/1  (.A1(a[0]), .A2(1'b1), .ZN(t[1]));",
    'RAM r (.A({t[1], a[1]}), .Q({y[2], y[1]}));',
    'ROM o (z, , {a[0], a[1]});',
  ]) {
    expect(text).toContain(part);
  }
  expect(writeVerilog(await read(text))).toBe(text);
});

test('separates names that collide', async () => {
  const design = await read(
    'module m (input [0:0] a, output y); not y (\\a[0] , a); INV_X1 n (.A(\\a[0] ), .ZN(n)); buf (k, n); endmodule',
  );
  const names = verilogNames(design);
  expect([names.nets, names.instances]).toEqual([
    ['a[0]', 'y', '\\a[0]_1 ', 'n_1', 'k'],
    ['y_1', 'n', undefined],
  ]);
});

test('defines the cells that are modules, and models those of a library', async () => {
  const design =
    await read(`module ff (input c, d, r, output reg q); always @(negedge c, posedge r) if (r) q <= 0; else q <= d; endmodule
    module m (input c, d, output p, q); ff u (c, d, q, p); DFFR_X1 k (.CK(c), .D(p), .RN(d), .Q(q)); endmodule`);
  const again = await read(writeVerilog(design));
  expect(listing(again)).toEqual(listing(design));
  expect(storageOf(again.instances[0].cell)).toBe(storageOf(design.instances[0].cell));
  expect(readVerilogCells(writeVerilogCells(design), 'cells.v').map(storageOf)).toEqual(['flip-flop CK D not(RN) -']);
});
