import { measureAreas } from '@core/design';
import { joinBanks, splitBanks } from '@core/design/internal';
import { describe, expect, test } from 'vitest';
import {
  createLibrary,
  readBlif,
  readLiberty,
  readVerilogCells,
  readYosysJson,
  writeVerilog,
  writeVerilogCells,
  writeYosysJson,
} from '../src/index.js';
import { verilogNames } from '../src/internal.js';
import { behaviour } from './behaviour.js';
import { specialCells, specialLibrary as library } from './special-cells.js';
import { listing, read, show, storageOf } from './verilog-support.js';

const driversOf = ({ outputs }) =>
  outputs.map(
    ({ name, value, enable, weak }) =>
      `${name} = ${weak ? 'weak ' : ''}${show(value)}${enable ? ` if ${show(enable)}` : ''}`,
  );
const summary = (cell) => [cell.inputs.join(' '), ...driversOf(cell), ...(cell.storage ? [storageOf(cell)] : [])];
const suppliesOf = ({ instances, nets }) =>
  instances.flatMap(({ name, supplies = new Map() }) =>
    [...supplies].map(([pin, net]) => `${name}/${pin} ${nets[net]}`),
  );
const modelOf = (text) => readVerilogCells(`module m ${text} endmodule`, 'cells.v')[0];

test.each(specialCells)('the model of $name reads back as the same cell', (cell) => {
  const supplies = new Map(cell.supplies?.map(({ name }) => [name, 0]));
  const instances = [{ name: 'u', cell, inputs: [], outputs: [], supplies }];
  const [again] = readVerilogCells(writeVerilogCells({ name: 'm', nets: [], ports: [], buses: [], instances }), 'a.v');
  const all = (each) => [
    [each.inert, each.supplies, each.outputs.map(({ name, weak }) => [name, weak])],
    (each.slices ?? [each]).map((bit) => ({ ...behaviour(bit), scan: undefined, shared: bit.sharedPins })),
  ];
  expect(all(again)).toEqual(all(cell));
});

describe('multi-bit cells', () => {
  const slicesOf = (name) => library.find(name).slices;

  test('have a slice for each bit of a bank', () => {
    expect(summary(slicesOf('BANK')[1])).toEqual([
      'CK E RN D1',
      'Q1 = state',
      'QN1 = not(state)',
      'flip-flop CK or(and(D1,E),and(state,not(E))) not(RN) -',
    ]);
    expect(slicesOf('SCAN_BANK').map(({ scan }) => scan.input)).toEqual(['SI0', 'SI1']);
    expect(slicesOf('LATCHES').map(summary)).toEqual([
      ['GN D[1]', 'Q[1] = state', 'latch not(GN) D[1] - -'],
      ['GN D[0]', 'Q[0] = not(state)', 'latch not(GN) D[0] - -'],
    ]);
  });

  test('are split and joined, and written the same in either form', async () => {
    const design = await read(
      `module m (input c, s, a, b, output y); wire \\r/Q1 = a;
        CHAINED r (.CK(c), .SE(s), .SI(\\r/Q1 ), .D0(a), .D1(b), .Q1(y)); endmodule`,
      { library },
    );
    const split = splitBanks(design);
    expect(split.instances.map(({ name }) => name)).toEqual(['r/Q0', 'r/Q1_1', 'r/Q1']);
    expect(listing(split).slice(0, 2)).toEqual([
      '-, r/state0 = CHAINED(c, s, r/Q1, a)',
      'y = CHAINED(c, s, b, r/state0)',
    ]);
    expect(splitBanks(split)).toBe(split);
    expect(joinBanks(split).instances).toEqual(design.instances);
    expect(verilogNames(split).states.slice(0, 2)).toEqual(['r.state0', 'r.state1']);
    expect(writeVerilogCells(split)).toBe(writeVerilogCells(design));
    expect(listing(await read(writeVerilog(split), { library }))).toEqual(listing(design));
    expect(listing(readYosysJson(writeYosysJson(split), 'a.json', { library }).design)[0]).toMatch(/^-, y = CHAINED/);
  });

  test('count once in the area', async () => {
    const design = await read('module m (input c); BANK r (.CK(c)); endmodule', { library });
    expect(measureAreas([design, splitBanks(design)])).toEqual({ unit: 'library', areas: [9, 9] });
  });
});

describe('supplies', () => {
  const POWERED = `module inner (input a, output y, inout P, G); INV_X1 u (.A(a), .ZN(y), .VDD(P), .VSS(G), .VNW(P)); endmodule
    module m (input a, output y, z, inout p, g); inner i (a, y, p, g); TAP t (.VPWR(p));
      SENSE s (.vdd_ok(a), .Y(z), .RAIL(1'b1), .BODY(g)); endmodule`;

  test('stay connected, through hierarchy and in every format', async () => {
    const design = await read(POWERED, { library });
    const expected = ['i/u/VDD p', 'i/u/VNW p', 'i/u/VSS g', 's/BODY g', "s/RAIL 1'b1", 't/VPWR p'];
    expect(suppliesOf(design).sort()).toEqual(expected);
    const written = createLibrary([readVerilogCells(writeVerilogCells(design), 'cells.v')]);
    expect(suppliesOf(await read(writeVerilog(design), { library: written })).sort()).toEqual(expected);
    expect(suppliesOf(readYosysJson(writeYosysJson(design), 'a.json', { library: written }).design)).toHaveLength(6);
    const text = '.model m\n.inputs a p\n.outputs y\n.gate INV_X1 A=a ZN=y VDD=p\n.cname u\n.end';
    expect(suppliesOf(readBlif([{ file: 'a.blif', text }]).design)).toEqual(['u/VDD p']);
  });

  test('are not declared for a design that leaves them out', async () => {
    const design = await read('module m (input a, output y); INV_X1 u (.A(a), .ZN(y)); endmodule');
    expect(writeVerilog(design) + writeVerilogCells(design)).not.toContain('VDD');
  });

  test.each([
    ['module sub (input c, vdd_ok, output reg q); always @(posedge c) q <= vdd_ok; endmodule'],
    ['module sub (input c, vdd_ok, output q); endmodule'],
  ])('are never the ports of %s', async (module) => {
    const design = await read(`${module} module m (input c, a, output y); sub u (c, a, y); endmodule`);
    expect(listing(design)).toEqual(['y = sub(c, a)']);
  });

  test.each([
    ['assign Y = A;', ['VDD'], 'A'],
    ["assign Y = VDD ? A : 1'bx;", ['VDD'], 'A'],
    ['assign Y = A ^ VDD;', undefined, 'xor(A,VDD)'],
  ])('of a model with %s are %j', (body, names, value) => {
    const { supplies, outputs } = modelOf(`(input A, VDD, output Y); ${body}`);
    expect([supplies?.map(({ name }) => name), show(outputs[0].value)]).toEqual([names, value]);
  });
});

describe('pads and weak drivers', () => {
  test.each([
    ['PAD', ['A OE PU PAD', 'PAD = A if OE', 'PAD = weak 1 if PU', 'Y = PAD']],
    ['PULLED_INPUT', ['PAD', 'PAD = weak 0', 'Y = PAD']],
    ['LISTENER', ['PAD', 'Y = not(PAD)']],
    ['DRAIN', ['A', 'Y = 0 if not(A)']],
    ['SOURCE', ['A', 'Y = 1 if A']],
    ['TIE', ['', 'Y = 1']],
    ['PULL', ['', 'Y = weak 1']],
    ['HOLD', ['P', 'P = weak P']],
    ['BUSKP', ['INP', 'INP = weak INP']],
  ])('%s', (name, expected) => expect(summary(library.find(name))).toEqual(expected));

  test.each([
    [
      '(inout P, input A, E, output Y); pullup (P); bufif1 (P, A, E); buf (Y, P);',
      ['P A E', 'P = A if E', 'P = weak 1', 'Y = P'],
    ],
    ["(inout P, input E); rnmos (P, 1'b0, E);", ['P E', 'P = weak 0 if E']],
    ['(inout P); not (n, P); not (weak0, weak1) (P, n);', ['P', 'P = weak P']],
    ['(output Y, input A); not (strong0, highz1) (Y, A);', ['A', 'Y = 0 if A']],
    ['(output Y, input A, E); tri1 t; bufif1 (t, A, E); buf (Y, t);', ['A E', 'Y = or(not(E),and(E,A))']],
  ])('the model %s', (text, expected) => expect(summary(modelOf(text))).toEqual(expected));

  test('a pad has one net on all sides of its pin, even if that is left open', async () => {
    const design = await read('module m (input a, inout p); PAD u (.PAD(p), .A(a)), v (.A(a)); endmodule', { library });
    expect(listing(design)).toEqual(['p, p, - = PAD(a, -, -, p)', 'v$PAD, v$PAD, - = PAD(a, -, -, v$PAD)']);
  });

  test('Yosys JSON refuses a weak driver that is no cell', async () => {
    const design = await read('module m (output y); pullup (y); endmodule');
    expect(() => writeYosysJson(design)).toThrow('cannot-convert');
  });
});

test('cells that only load a net are inert, unlike a black box', async () => {
  const design = await read(
    `module monitor (input a); endmodule module m (input a); DIODE d (.A(a)); sky130_fd_sc_hd__diode_2 e (.DIODE(a));
      sky130_fd_sc_hd__fill_1 f (); monitor g (a); endmodule`,
    { library },
  );
  expect(design.instances.map(({ cell }) => cell.inert ?? false)).toEqual([true, true, false, false]);
});

describe('state tables', () => {
  const cellOf = (columns, nodes, rows, output, more = '') =>
    readLiberty(
      `library (l) { cell (c) { statetable ("${columns}", "${nodes}") { table : "${rows}"; }
        pin (CLK, EN, SE) { direction : input; } pin (GCLK) { direction : output; ${output} } ${more} } }`,
      'a.lib',
    )[0];
  const RISING = 'H - - : - - : N N, L L L : - - : L H, L - - : - - : H L';

  test.each([
    ['CGLPPRX2', 'CLK EN SE', 'M MN', RISING, 'state_function : "CLK M";'],
    ['CGLPPRX2', 'CLK EN SE', 'M MN', RISING, 'state_function : "CLK !MN";'],
    [
      'CGLNPRX2',
      'CLK EN SE',
      'M MN',
      'L - - : - - : N N, H L L : - - : L H, H - - : - - : H L',
      'state_function : "CLK + !M";',
    ],
    ['CGLPPRX2', 'CLK EN SE', 'M MN', RISING.replace('- - : N N', 'L/H H/L : L/H H/L'), 'function : "CLK M";'],
    [
      'CGLPPRX2',
      'CLK EN SE',
      'G M',
      'H - - : - L/H : L/H N, L L L : - - : L L, L - - : - - : L H',
      'internal_node : G;',
    ],
    ['CGLPPRX2', 'C E T', 'M MN', RISING, 'function : "CLK M"; input_map : "CLK EN SE";'],
  ])('give %s for %s : %s : %s', (twin, columns, nodes, rows, output) => {
    expect(behaviour(cellOf(columns, nodes, rows, output))).toEqual(behaviour(library.find(twin)));
  });

  test('give a flip-flop for one edge', () => {
    const cell = cellOf('EN CLK', 'Q', 'L/H F : - : L/H, - ~F : - : N', 'function : Q;');
    expect(storageOf(cell)).toBe('flip-flop not(CLK) EN - -');
  });

  test('give nothing for two independent nodes', () => {
    const rows = 'H - - : - - : N N, L L L : - - : L L, L L H : - - : L H, L H L : - - : H L, L H H : - - : H H';
    expect(cellOf('CLK EN SE', 'A B', rows, 'function : A;').outputs[0].value.op).toBe('unknown');
  });
});

test.each(['q <= q ^ d', 'if (d) q <= ~q'])('a module with %s is hierarchy', async (statement) => {
  const design = await read(`module sub (input c, d, output reg q); always @(posedge c) ${statement}; endmodule
    module m (input c, a, output y); sub u (c, a, y); endmodule`);
  expect(design.instances.map(({ cell }) => cell.origin)).toEqual(['generic', 'generic']);
});
