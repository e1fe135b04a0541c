import { describe, expect, test } from 'vitest';
import { readVerilog } from '../src/index.js';
import { attempt, library, listing, read, show, storageOf } from './verilog-support.js';

const top = (body) => `module m (input a, b, c, input [3:0] v, output y, output [0:1] w);\n${body}\nendmodule`;
const lines = async (body, options = {}) => listing(await read(top(body), options));

test.each([
  ['nand #(1, 2) g (y, a, b, c), (n, a, b);', ['y = nand(a, b, c)', 'n = nand(a, b)']],
  ['not (strong0, strong1) (y, n, a);', ['y = not(a)', 'n = not(a)']],
  ['and g[1:0] (w, v[3:2], a);', ['w[0] = and(v[3], a)', 'w[1] = and(v[2], a)']],
  ['notif0 (y, a, b);', ['y = notif0(a, b)']],
  ['assign {y, w} = {v[0], {2{a}}};', ['w[1] = wire(a)', 'w[0] = wire(a)', 'y = wire(v[0])']],
  ["assign {y, w} = 3'b1_0x;", ['w[1] = unknown()', 'w[0] = zero()', 'y = one()']],
  ['assign w = a;', ['w[1] = wire(a)', 'w[0] = zero()']],
  ['assign y = a | b & ~c;', ['y$2 = not(c)', 'y$1 = and(b, y$2)', 'y = or(a, y$1)']],
  ['assign #1 y = ~^v[1:0], n = a ? b : c;', ['y = xnor(v[0], v[1])', 'n = mux(a, c, b)']],
  ["assign y = v[1:0] == 2'd1;", ['y$1 = not(v[1])', 'y = and(v[0], y$1)']],
  ["assign y = a ? b : 1'bz;", ['y = bufif1(b, a)']],
  ['wire n = a; supply0 g;', ['g = zero()', 'n = wire(a)']],
  ['wire [2*2-1:-1] \\a.b ; assign \\a.b [-1] = \\a ;', ['a.b[-1] = wire(a)']],
  ['(* src = "*) /*", keep *) buf /* ; */ (y, a); // (', ['y = buf(a)']],
  ["NAND2_X1 u (.ZN(y), .A2(1'b1), .A1(), .VDD(vdd));", ["1'b1 = one()", "y = NAND2_X1(-, 1'b1)"]],
  ['INV_X1 u (.A(a), .ZN(unread));', ['unread = INV_X1(a)']],
  ['MY_TAP t (.VPWR(p), .VGND(g));', [' = MY_TAP()']],
  ['parameter UNUSED = 1; specify (a => y) = 1; endspecify', []],
])('reads %s', async (body, expected) => expect(await lines(body)).toEqual(expected));

test('flattens a hierarchy, in which a net keeps its highest name', async () => {
  const design = await read(`module leaf (o, i, spare); input [1:0] i; output o, spare; wire [1:0] t;
      not g (t[0], i[0]); and (o, t[0], i[1]); buf (spare, o); endmodule
    ${top('leaf u (y, v[3:2]); leaf k (.i({a, b}), .o(w[0]));')}`);
  expect(listing(design).slice(0, 4)).toEqual([
    'u/t[0] = not(v[2])',
    'y = and(u/t[0], v[3])',
    'u/spare = buf(y)',
    'k/t[0] = not(b)',
  ]);
  expect(design.instances[0]).toMatchObject({ name: 'u/g', location: { file: 'a.v', line: 2, column: 7 } });
  expect(design.buses.map(({ name }) => name)).toEqual(['u/t', 'k/t']);
});

test('reads ports that gather nets in the header', async () => {
  const design = await read(
    'module m (.d({\\d[1] , x}), y); input \\d[1] , x; output y; and (y, \\d[1] , x); endmodule',
  );
  expect(design.ports[0]).toMatchObject({ name: 'd', range: [1, 0], direction: 'input' });
  expect(listing(design)).toEqual(['x = wire(d[0])', 'd[1]_1 = wire(d[1])', 'y = and(d[1]_1, x)']);
});

test('warns of a connection of the wrong width', async () => {
  const { warnings } = await attempt(top('INV_X1 u (.A(v), .ZN(y));'));
  expect(warnings).toMatchObject([{ code: 'port-width', location: { line: 2, column: 14 } }]);
});

test('a module of the files wins over a built-in cell', async () => {
  const design = await read(`${top('INV_X1 u (a, y);')} module INV_X1 (input p, output q); buf (q, p); endmodule`);
  expect(listing(design)).toEqual(['y = buf(a)']);
});

test('preprocesses, with macros that last from file to file', async () => {
  const files = [
    { file: 'a.v', text: '`timescale 1ns / 1ps\n`define W 2 // bits\n`define BOTH(p, q) p & \\\n q\n' },
    {
      file: 'b.v',
      text: top(
        "`ifdef NO\n`ifdef W bad `else bad `endif\n`elsif W\nassign w = `W'd1;\n`else bad `endif\n" +
          '`undef W\n`ifndef W\n`include "c.vh"\n`endif // `endif',
      ),
    },
  ];
  const include = async (path, from) => ({ file: `${from}:${path}`, text: '\nassign y = `BOTH(a, v[0]);' });
  const { design } = await readVerilog(files, { library, include });
  expect(listing(design)).toEqual(['w[1] = one()', 'w[0] = zero()', 'y = and(a, v[0])']);
  expect(design.instances[2].location).toEqual({ file: 'b.v:c.vh', line: 2, column: 8 });
});

describe('registers', () => {
  test.each([
    ['@(posedge c) q <= #1 a;', 'flip-flop C D - -'],
    ['@(negedge c) if (b) q <= a;', 'flip-flop not(C) or(and(not(E),state),and(E,D)) - -'],
    ['@(posedge c) if (b) q <= 0; else q <= a;', 'flip-flop C and(not(SR),D) - -'],
    ["@(negedge b or posedge c) begin if (b == 1'b0) q <= 1; else begin q <= a; end end", 'flip-flop C D - not(S)'],
    [
      '@(posedge c, posedge b, posedge v[0]) if (b) q <= 0; else if (v[0]) q <= 1; else q <= a;',
      'flip-flop C D R and(S,not(R))',
    ],
    ['@* if (!c) q = a;', 'latch not(C) D - -'],
    ['@(a or b or c) if (b) q = 0; else if (c) q = a;', 'latch C D R -'],
  ])('always %s', async (block, expected) => {
    const { instances } = await read(top(`reg q = 0; always ${block}`));
    expect(instances.map(({ name, cell }) => [name, cell.origin, storageOf(cell)])).toEqual([
      ['q', 'generic', expected],
    ]);
  });

  test('a block with no event control has an implicit clock', async () => {
    const design = await read(top('reg p, q; always begin p = a; q = b; end initial begin p = 0; q = 0; end'));
    expect([design.implicitClock, ...listing(design)]).toEqual(['clock', 'p = dff(-, a)', 'q = dff(-, b)']);
  });

  const cellOf = async (body) =>
    (await read(`module any (K, Q, D); input K, D; output Q; ${body} endmodule ${top('any u (c, y, a);')}`)).instances;
  const switches = (first, second) =>
    `trireg m, s; not (kn, K); nmos (m, D, ${first}); not (mn, m); nmos (s, mn, ${second}); not (Q, s);`;

  test.each([
    ['reg r; always @(posedge K) r <= D; assign Q = ~r;', 'flip-flop K not(D) - -'],
    [switches('kn', 'K'), 'flip-flop K D - -'],
    [switches('K', 'kn'), 'flip-flop not(K) D - -'],
    ['trireg m; pmos (m, D, K); buf (Q, m);', 'latch not(K) D - -'],
  ])('a module of %s is one cell', async (body, expected) => {
    const [{ name, cell }, ...others] = await cellOf(body);
    expect([name, cell.origin, show(cell.outputs[0].value), storageOf(cell), others]).toEqual([
      'u',
      'module',
      'state',
      expected,
      [],
    ]);
  });

  test('latches on one phase are not a flip-flop, and gates beside a flip-flop stay gates', async () => {
    const kinds = async (body) => (await cellOf(body)).map(({ cell }) => cell.name);
    expect(await kinds(switches('K', 'K'))).toEqual(['not', 'latch', 'not', 'latch', 'not']);
    expect(await kinds('reg Q; xor (t, D, Q); always @(posedge K) Q <= t;')).toEqual(['dff', 'xor']);
  });
});

describe('black boxes', () => {
  test('an undeclared one drives the nets that nothing else does', async () => {
    const design = await read(top('RAM r (.A(v[1:0]), .Q(w), .VDD(p));'), { blackBoxes: ['RAM'] });
    expect(listing(design)).toEqual(['w[0], w[1] = RAM(v[1], v[0], p)']);
    expect(design.instances[0].cell.outputs.map(({ name, value }) => `${name} ${value.op}`)).toEqual([
      'Q[1] unknown',
      'Q[0] unknown',
    ]);
  });

  test.each([
    ['module box (o, i); input i; output o; endmodule', []],
    ['(* blackbox *) module box (output o, input i); assign o = i; endmodule', []],
    ['module box (o, i); input i; integer k; function f; input x; f = x; endfunction output o; endmodule', ['box']],
  ])('%s', async (module, blackBoxes) => {
    const design = await read(`${module} ${top('box u (y, a);')}`, { blackBoxes });
    expect([...listing(design), show(design.instances[0].cell.outputs[0].value)]).toEqual(['y = box(a)', 'unknown']);
  });

  test('a library cell can be one', async () => {
    const { instances } = await read(top('INV_X1 u (.A(a), .ZN(y));'), { blackBoxes: ['INV_X1'] });
    expect(show(instances[0].cell.outputs[0].value)).toBe('unknown');
  });
});

test.each([
  'assign w = v + 1;',
  'assign y = v[a];',
  'parameter P = 1; assign y = P;',
  'parameter P = 1; wire [P:0] n;',
  'generate endgenerate',
  'reg [1:0] memory [0:3];',
  'reg q = 1;',
  'wand n;',
  'assign y = u.n;',
  'always @* if (a) q = b; else q = c;',
  'always @(c) if (c) q = a;',
  'always @(posedge c) case (a) 1: q <= b; endcase',
  'always @(posedge c) begin p = a; q = p; end',
  'always @(posedge c, posedge b) if (!b) q <= 0; else q <= a;',
  'always @(posedge c, posedge b) if (b) q <= v[0]; else q <= a;',
  'logic n;',
  'always_ff @(posedge c) q <= a;',
  'UNKNOWN u (.A(a)); assign y = a < b;',
])('%s needs synthesis', async (body) => {
  expect(await attempt(top(body))).toMatchObject({
    kind: 'rtl',
    why: { code: 'not-structural', location: { line: 2 } },
  });
});

test('behaviour in a module that the top does not use does no harm', async () => {
  const text = `${top('buf (y, a);')} module bench; m dut (); initial $finish; endmodule`;
  expect(listing(await read(text, { top: 'm' }))).toEqual(['y = buf(a)']);
});

const doubling = Array.from({ length: 40 }, (_, n) => `module d${n} (input i); d${n + 1} p (i), q (i); endmodule`).join(
  ' ',
);

test.each([
  [top('buf (y, a)\nbuf (n, a);'), '3:1: error[syntax]: expected ";"'],
  [top("assign y = 1'b2;"), '2:12: error[syntax]'],
  [top('assign y = `NO;'), '2:12: error[syntax]: the macro "`NO" is not defined'],
  [top('/* open'), '2:1: error[syntax]: this comment never ends'],
  [top('`ifdef A'), '2:1: error[syntax]'],
  [top('`include "x.v"'), '2:1: error[unreadable-file]'],
  [top('`define A `A\n`A'), '3:1: error[too-large]'],
  [top('wire [9999999:0] n;'), '2:6: error[too-large]'],
  [top('assign y = &{60000{{60000{a}}}};'), 'error[too-large]'],
  [top(`assign y = ${'('.repeat(9999)}a;`), 'error[too-large]'],
  [`${doubling} module d40 (input i); buf (o, i); endmodule`, 'error[too-large]'],
  [top('assign y = v[4];'), '2:12: error[bad-connection]: there is no "v[4]"'],
  [top('assign w = v[0:1];'), '2:12: error[bad-connection]'],
  [top("INV_X1 u (.A(a), .ZN(1'b0));"), '2:22: error[bad-connection]'],
  [top('INV_X1 u (.A(a), .A(b));'), '2:21: error[bad-connection]'],
  [top('INV_X1 u (a, y);'), '2:1: error[bad-connection]: the order of the pins'],
  [top('INV_X1 u (.B(a));'), '2:14: error[unknown-pin]: "INV_X1" has no pin "B"'],
  [top('ODD u (.A(a));\nODD k (.A(b));'), '2:1: error[unknown-cell]: no model for cell "ODD" (2 instances)'],
  [top('and (y);'), '2:1: error[gate-inputs]'],
  [top('buf g (y, a);\nbuf g (n, a);'), '3:1: error[duplicate-name]'],
  [top('wire [1:0] v;'), '2:12: error[duplicate-name]'],
  [`${top('buf (y, a);')} ${top('not (y, a);')}`, '3:11: error[duplicate-name]'],
  [top('m again ();'), '2:1: error[recursive-module]'],
  [`${top('buf (y, a);')} module other; buf (y, a); endmodule`, 'error[top-module]'],
  ['module m (a); endmodule', '1:11: error[syntax]: the port "a" has no direction'],
  ['module m (input a); buf (y,', 'the file ends'],
  ['// nothing', 'error[empty-file]'],
  ['<html>', 'error[wrong-format]'],
])('refuses mistake %#', async (text, message) => expect(attempt(text)).rejects.toThrow(message));
