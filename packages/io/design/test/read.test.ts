import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { readDesign } from '../src/index.js';

const BLIF = '.model t\n.inputs a\n.outputs y\n.latch a y 1\n';
const WIRE = 'module top(input a, output y); assign y = a; endmodule';
const USES_CELL = 'module top(input a, output y); FLIP u(.A(a), .Y(y)); endmodule';
const FILES = {
  'T.BLIF.GZ': gzipSync(BLIF),
  't.blif': BLIF,
  'blif.txt': BLIF,
  'bench.txt': 'INPUT(a)\nOUTPUT(y)\ny = NOT(a)',
  'isc.txt': '* a comment\n1 a inpt 1 0\n2 y not 0 1\n1',
  'aiger.gz': gzipSync(Buffer.from('aig 2 1 0 1 1\n4\n\x02\x00i0 a\no0 y\n', 'latin1')),
  'wide.aag': Buffer.from('\ufeffaag 1 1 0 1 0\r\n2\r\n3\r\ni0 a\r\no0 y\r\n', 'utf16le'),
  verilog: WIRE,
  'top.v': USES_CELL,
  'flip.v': 'module FLIP(input A, output Y); not (Y, A); endmodule',
  'cells.txt':
    'library(l) { cell(FLIP) { pin(A) { direction: input; } pin(Y) { direction: output; function: "!A"; } } }',
  'rtl/outer.v': '`include "parts/inner.vh"',
  'rtl/parts/inner.vh': '`include "./wire.vh"',
  'rtl/parts/wire.vh': WIRE,
  'count.sv': 'module top(input a, output logic [2:0] y); always_ff @(posedge a) y <= y + 1; endmodule',
  'top.vhd': 'entity top is end;',
  'open.bench': 'OUTPUT(y)',
};

const read = (paths, options) =>
  readDesign(paths.split(' '), { readFile: async (path) => Buffer.from(FILES[path]), ...options });

test.each([
  ['T.BLIF.GZ', {}],
  ['blif.txt', {}],
  ['bench.txt', {}],
  ['isc.txt', {}],
  ['aiger.gz', {}],
  ['wide.aag', {}],
  ['verilog', {}],
  ['top.v flip.v top.v', {}],
  ['top.v', { libraries: ['flip.v'] }],
  ['top.v', { libraries: ['cells.txt'] }],
  ['top.v', { blackBoxes: ['FLIP'] }],
  ['rtl/outer.v', {}],
  ['count.sv', {}],
])('reads %s with %j', async (paths, options) => {
  const { design } = await read(paths, options);
  expect(design.ports.map(({ name, direction }) => `${direction} ${name}`)).toEqual(['input a', 'output y']);
});

test('VHDL is translated by the caller', async () => {
  const translateVhdl = vi.fn().mockResolvedValue({ file: 'top.v', text: WIRE });
  expect((await read('top.vhd', { top: 'top', translateVhdl })).design.name).toBe('top');
  expect(translateVhdl).toHaveBeenCalledOnce();
});

test.each([
  ['t.blif top.v', 'usage'],
  ['bench.txt open.bench', 'usage'],
  ['cells.txt', 'wrong-format'],
  ['top.vhd', 'wrong-format'],
  ['top.v', 'unknown-cell'],
])('refuses %s', async (paths, code) => {
  await expect(read(paths)).rejects.toMatchObject({ diagnostic: { code } });
});
