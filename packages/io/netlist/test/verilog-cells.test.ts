import { expect, test } from 'vitest';
import { readVerilogCells } from '../src/index.js';
import { show, storageOf, UDPS } from './verilog-support.js';

const cellOf = (body) => readVerilogCells(`${UDPS} module cell ${body} endmodule`, 'cells.v')[0];

test('derives gates with several outputs, and leaves out power pins', () => {
  const cell = cellOf(`(S, C, A, B, VDD); output S, C; input A, B; inout VDD;
    xor #1 (S, A, B); assign C = A & B & VDD; specify (A => S) = (1, 2); endspecify`);
  expect(cell).toMatchObject({ origin: 'library', inputs: ['A', 'B'], portOrder: ['S', 'C', 'A', 'B', 'VDD'] });
  expect(cell.outputs.map(({ value }) => show(value))).toEqual(['xor(A,B)', 'and(A,B)']);
});

test('derives a three-state output', () => {
  const [{ value, enable }] = cellOf('(output Z, input A, EN); bufif0 (t, A, EN); assign Z = t;').outputs;
  expect([show(value), show(enable)]).toEqual(['A', 'not(EN)']);
});

test('derives a scan flip-flop from tables and delayed signals', () => {
  const cell = cellOf(`(output Q, QN, input D, SI, SE, CK, RN); reg notifier; supply1 high;
    udp_mux (d, late_D, SI, SE); udp_dff (q, d, late_CK, RN, high, notifier); buf (Q, q); not (QN, q);
    specify
      $setuphold(posedge CK &&& (RN == 1), posedge D, 0:0:0, 0, notifier, , , late_CK, late_D);
      $setuphold(posedge CK, negedge D, 0, 0, notifier, , , late_CK, late_D);
    endspecify`);
  expect(storageOf(cell)).toBe('flip-flop CK or(and(D,not(SE)),and(SI,SE)) not(RN) -');
  expect(cell.scan).toEqual({ input: 'SI', enable: 'SE' });
  expect(cell.outputs.map(({ value }) => show(value))).toEqual(['state', 'not(state)']);
});

test('derives a latch from its table', () => {
  expect(storageOf(cellOf('(output Q, input D, GN, R); udp_latch (Q, D, GN, R);'))).toBe('latch not(GN) D R -');
});

test.each([
  ['', 'flip-flop not(c) d r s'],
  ['? ? 1 1 : ? : 0;', 'flip-flop not(c) d r and(not(r),s)'],
])('derives set and reset, with the row "%s" for both at once', (row, expected) => {
  const text = `primitive p (q, d, c, r, s); output q; reg q; input d, c, r, s; table
      0 f 0 0 : ? : 0; 1 f 0 0 : ? : 1; ? r 0 0 : ? : -; * ? 0 0 : ? : -; ? ? f 0 : ? : -; ? ? 0 f : ? : -;
      ? ? 1 0 : ? : 0; ? ? 0 1 : ? : 1; ${row}
    endtable endprimitive module ff (output q, input d, c, r, s); p (q, d, c, r, s); endmodule`;
  expect(readVerilogCells(text, 'cells.v').map(storageOf)).toEqual([expected]);
});

test('leaves out what it cannot model, and keeps the rest', () => {
  const text = `
    primitive both (q, d, c); output q; reg q; input d, c; table 0 * : ? : 0; 1 * : ? : 1; * ? : ? : -; endtable endprimitive
    module two_edges (output Q, input D, C); both (Q, D, C); endmodule
    module loop (output Q, input S, R); nor (Q, R, n); nor (n, S, Q); endmodule
    module ripple (output reg Q, input D, C); reg m; always @(posedge C) m <= D; always @(posedge m) Q <= D; endmodule
    module adder (output [1:0] S, input A, B); assign S = A + B; endmodule
    module missing (output Y, input A); other u (Y, A); endmodule
    module undriven (output Y, input A); and (Y, A, n); endmodule
    module broken (output Y, input A); buf (Y A); endmodule
    module good (output Y, input A); not (Y, A); endmodule
    module fill; endmodule`;
  expect(readVerilogCells(text, 'cells.v').map(({ name }) => name)).toEqual(['good', 'fill']);
});

test('refuses a file without cells', () => {
  expect(() => readVerilogCells('', 'cells.v')).toThrow('error[empty-file]');
  expect(() => readVerilogCells('module a (;', 'cells.v')).toThrow('cells.v:1:11: error[syntax]');
});
