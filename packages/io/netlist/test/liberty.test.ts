import { describe, expect, it } from 'vitest';
import { createLibrary } from '../src/cells/library.js';
import { readLiberty } from '../src/liberty/read.js';
import { behaviour, truthTable } from './behaviour.js';

const inputs = (names) => `pin (${names}) { direction : input; }`;
const output = (name, body) => `pin (${name}) { direction : output; ${body} }`;
const cellOf = (body) => readLiberty(`library (l) {\ncell (c) {\n${body}\n}\n}`, 'a.lib')[0];
const library = createLibrary([]);

describe('readLiberty', () => {
  it.each([
    ['A B + C', '01010111'],
    ['A | B * C', '00011111'],
    ['A & B ^ C', '00000110'],
    ["A' B", '00110000'],
    ["(A+B)'(!C)", '10000000'],
    ['!A^B & 1 + 0', '11000011'],
  ])('reads the function %s', (text, table) => {
    const { outputs } = cellOf(inputs('A, B, C') + output('Y', `function : "${text}";`));
    expect(truthTable(outputs[0].value, ['A', 'B', 'C'])).toBe(table);
  });

  it('skips comments, tables and power pins, and needs no semicolons', () => {
    const body = `area : 2.5 /* } */\r\n pg_pin (VDD) { pg_type : primary_power } ${inputs('A')}
      ${output('Y', 'timing () { /* " { */ values ("1, }", \\\n "2"); } function : "!\\\nA"')}`;
    expect(cellOf(body)).toMatchObject({ area: 2.5, inputs: ['A'], outputs: [{ name: 'Y', value: { op: 'not' } }] });
  });

  it('reads buses bit by bit', () => {
    const cell = cellOf(`type (two) { bit_from : 1; bit_to : 0; } bus (A) { bus_type : two; direction : input; }
      bus (Y) { bus_type : two; direction : output; function : "!A"; pin (Y[0]) { function : "A[1] A[0]"; } }`);
    expect(cell.outputs.map(({ name, value }) => `${name} ${truthTable(value, cell.inputs)}`)).toEqual([
      'Y[1] 1100',
      'Y[0] 0001',
    ]);
  });

  it('reads a clock gate that has only its kind', () => {
    const pins = [
      ['CK', 'clock'],
      ['E', 'enable'],
      ['SE', 'test'],
    ].map(([name, role]) => `pin (${name}) { direction : input; clock_gate_${role}_pin : true; }`);
    const cell = cellOf(
      `clock_gating_integrated_cell : latch_posedge_precontrol; ${pins.join('')} ${output('GCK', 'clock_gate_out_pin : true;')}`,
    );
    expect(behaviour(cell)).toEqual(behaviour(library.find('CLKGATETST_X1')));
  });

  it.each([
    ['', ''],
    ['statetable ("C D", "IQ") { table : "R L/H : - : L/H, F L/H : - : L/H"; }', 'function : "IQ";'],
    ['ff_bank (IQ, IQN, 2) { clocked_on : C; next_state : D; }', 'function : "IQ";'],
    ['ff (IQ, IQN) { clocked_on : C; clocked_on_also : D; next_state : D; }', 'function : "IQ";'],
  ])('does not guess at %j', (store, body) => {
    const { storage, outputs } = cellOf(store + inputs('C, D') + output('Q', body));
    expect([storage, outputs[0].value]).toEqual([undefined, { op: 'unknown' }]);
  });

  it.each([
    [output('Y', 'function : "B";'), /^a.lib:3:\d+: error\[syntax\].*unknown pin "B"/],
    [output('Y', 'function : "(1";'), /^a.lib:3:\d+: .*ends too soon/],
    ['pin (A) { }', /^a.lib:3:1: .*direction/],
    ['pin (A) { timing () { {', /^a.lib:3:1: .*ends inside/],
    ['area 3;', /^a.lib:3:6: .*expected/],
  ])('locates the mistake in %s', (body, message) => {
    expect(() => cellOf(body)).toThrow(message);
  });
});

describe('built-in cells', () => {
  it.each([
    ['AOI21_X2', 'A B1 B2', '11100000'],
    ['AOI21X1', 'A0 A1 B0', '10101000'],
    ['AOI21X1', 'IN1 IN2 IN3', '10101000'],
    ['OA21X2_HVT', 'A1 A2 A3', '00010101'],
    ['MUX21X1_RVT', 'S0 A1 A2', '00110101'],
    ['$_MUX_', 'S A B', '00110101'],
  ])('models %s with pins %s', (name, pins, table) => {
    expect(truthTable(library.find(name, pins.split(' ')).outputs[0].value, pins.split(' '))).toBe(table);
  });

  it('prefers a given cell, and knows no others', () => {
    const given = { ...cellOf(inputs('A, B') + output('Y', 'function : "A B";')), name: 'AND2X1' };
    expect(createLibrary([[given]]).find('AND2X1', ['A', 'B', 'Y'])).toBe(given);
    expect(['INV', 'AND2', 'DLHQ_X1', 'sky130_fd_sc_hd__and9_1'].flatMap((name) => library.find(name) ?? [])).toEqual(
      [],
    );
  });

  it.each([
    ['DFF_X2', 'SDFF_X1'],
    ['DFFSRX1', 'SDFFSRX1'],
    ['DFFARX1_RVT', 'SDFFARX1_RVT'],
    ['sky130_fd_sc_hs__dfxtp_2', 'sky130_fd_sc_hs__sdfxtp_1'],
  ])('offers the scan twin of %s', (name, twin) => {
    expect(library.siblings(library.find(name)).find((cell) => cell.name === twin).scan).toBeDefined();
  });
});
