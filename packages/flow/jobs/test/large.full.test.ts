import { expect, test } from 'vitest';
import { READERS } from './readers.js';

// Chains are written from their end, so that nothing is defined before its use.
const list = (count, item, separator) =>
  Array.from({ length: count }, (_, index) => item(count - 1 - index)).join(separator);
const nets = (count, separator) => list(count, (n) => `n${n}`, separator);
const port = (direction, bit) => `{"direction": "${direction}", "bits": [${bit}]}`;

const CHAINS = {
  bench: (count) => `INPUT(n0)\nOUTPUT(n${count})\n${list(count, (n) => `n${n + 1} = NOT(n${n})`, '\n')}`,
  BLIF: (count) => `.inputs n0\n.outputs n${count}\n${list(count, (n) => `.names n${n} n${n + 1}\n0 1`, '\n')}`,
  AIGER: (count) =>
    `aag ${count + 1} 1 0 1 ${count}\n2\n${2 * count + 2}\n${list(count, (n) => `${2 * n + 4} ${2 * n + 2} 2`, '\n')}`,
  Verilog: (count) =>
    `module t (input n0, output n${count});\n${list(count, (n) => `not (n${n + 1}, n${n});`, '\n')} endmodule`,
  'Yosys JSON': (count) =>
    `{"modules": {"t": {"ports": {"a": ${port('input', 2)}, "y": ${port('output', count + 2)}}, "cells": {` +
    `${list(count, (n) => `"$${n}": {"type": "$_NOT_", "connections": {"A": [${n + 2}], "Y": [${n + 3}]}}`, ',')}}}}}`,
};

const WIDE_GATES = [
  ['bench', (count) => `INPUT(${nets(count, ',')})\nOUTPUT(y)\ny = XOR(${nets(count, ',')})`],
  ['BLIF', (count) => `.inputs ${nets(count, ' ')}\n.outputs y\n.names ${nets(count, ' ')} y\n${'1'.repeat(count)} 1`],
  ['Verilog', (count) => `module t (input ${nets(count, ',')}, output y); and (y, ${nets(count, ',')}); endmodule`],
  ['Verilog', (count) => `module t (input [${count}:1] a, output reg q); always @(posedge ^a) q <= q; endmodule`],
  ['Verilog', (count) => `module t (input [${count}:1] a, e, output y); bufif1 b [${count}:1] (y, a, e); endmodule`],
];

const DEPTH = process.env.TAUFORGE_CORPUS === 'all' ? 1e6 : 2e5;

test.each(Object.entries(CHAINS))('a very long chain of gates is read from %s', async (reader, text) => {
  expect((await READERS[reader].read(text(DEPTH), 'long')).netlist.size).toBe(DEPTH + 1);
});

test.each(WIDE_GATES)('a gate with 100,000 inputs is read from %s', async (reader, text) => {
  const { netlist } = await READERS[reader].read(text(1e5), 'wide');
  expect(netlist.types.some((_, net) => netlist.faninOf(net).length === 1e5)).toBe(true);
});
