import { lowerDesign } from '@core/design';
import { describe, expect, test } from 'vitest';
import { createLibrary, readLiberty, readVerilogCells, readYosysJson } from '../src/index.js';
import { truthTable } from './behaviour.js';
import { libraryOf, MODELS, TABLES } from './cell-models.js';
import { attempt, listing, read, show, storageOf } from './verilog-support.js';

const library = libraryOf(MODELS);
const GOOD = 'module GOOD (output Y, input A); not (Y, A); endmodule';

describe('a table is judged by what it does in the states that it reaches', () => {
  test.each([
    ['SETRESET', 'flip-flop CK D and(not(RN),SN) not(SN)'],
    ['HELPED', 'flip-flop CK not(D) - -'],
    ['POWERED', 'latch G D - -'],
    ['GATE', 'latch not(CK) E - -'],
    ['TIED', 'flip-flop CK D - -'],
    ['SCAN', 'flip-flop CK or(and(D,not(SE)),and(SI,SE)) - -'],
  ])('%s', (name, expected) => expect(storageOf(library.find(name))).toBe(expected));

  test('the supplies of a table are no signals', () => {
    expect(library.find('POWERED')).toMatchObject({ inputs: ['D', 'G'], supplies: [{ name: 'VDD' }, { name: 'VSS' }] });
  });

  test('a toggle flip-flop needs no way out of the unknown state', () => {
    const toggle = `primitive t (q, c); output q; reg q; input c; table r : 0 : 1; r : 1 : 0; f : ? : -; endtable endprimitive
      module T (output Q, input C); t (Q, C); endmodule`;
    expect(storageOf(libraryOf(toggle).find('T'))).toBe('flip-flop C not(state) - -');
  });

  test('a module of the design with a helper table is one cell', async () => {
    const top = 'module top (input d, c, output q); HELPED f (q, d, c); endmodule';
    expect(listing(await read(MODELS + top, { top: 'top' }))).toEqual(['q = HELPED(d, c)']);
  });

  test('a table of the design that is no flip-flop is refused at its instance', async () => {
    await expect(
      read(`${TABLES} module top (input d, c, r, output q);\n partial (q, d, c, r); endmodule`),
    ).rejects.toThrow(/a.v:21:2: error\[unknown-cell\]: the table of "partial" gives x when/);
  });

  test('a priority of the set is no decoded reset', async () => {
    const top = 'module top (input d, c, r, s, output q); SETRESET f (q, d, c, r, s); endmodule';
    const { unknowns } = lowerDesign(await read(top, { library }));
    expect(unknowns.map(({ cause }) => cause)).toEqual(['set-and-reset']);
  });

  test('an input may be driven with its own value', () => {
    const echo = 'module ECHO (output Y, input A); buf (copy, A); buf (A, copy); not (Y, A); endmodule';
    expect(
      libraryOf(echo)
        .find('ECHO')
        .outputs.map(({ value }) => show(value)),
    ).toEqual(['not(A)']);
  });
});

describe('pulls and switches', () => {
  test.each([
    ['PULLED', ['E', 'A'], '0010'],
    ['DOWN', ['E', 'A', 'B'], '01010001'],
    ['PASS', ['S', 'A', 'B'], '11001010'],
  ])('inside %s', (name, pins, expected) =>
    expect(truthTable(library.find(name).outputs[0].value, pins)).toBe(expected),
  );

  test('a tran makes two nets one, which a port names', async () => {
    const design = await read(`module top (input a, b, e, output y, z);
      bufif1 (m, a, e); bufif0 (n, b, e); tran (m, n), (n, y); not (z, m); endmodule`);
    expect(listing(design).slice(0, 3)).toEqual(['y = bufif1(a, e)', 'y = bufif0(b, e)', 'z = not(y)']);
  });

  test('a tran between two inputs is refused', async () => {
    await expect(read('module top (input a, inout b);\n tran (a, b); endmodule')).rejects.toThrow(
      'a.v:2:2: error[multiple-drivers]',
    );
  });

  test('a strong pull is a tie', async () => {
    const design = await read('module top (output y, z); pullup (strong1) (y); pulldown (weak0) (z); endmodule');
    expect(design.instances.map(({ cell }) => cell.outputs[0].weak)).toEqual([undefined, true]);
  });
});

describe('a model that is left out says why', () => {
  const flipFlop = (rows) => `primitive p (q, d, c); output q; reg q; input d, c; table ${rows} endtable endprimitive`;
  const top = 'module top (input a, b, output y);\n  BAD u (.Y(y), .A(a), .B(b)); endmodule';

  test.each([
    ['p (Y, A, B);', 'changes its state both when c', flipFlop('0 * : ? : 0; 1 * : ? : 1; * ? : ? : -;')],
    ['p (Y, A, B);', 'gives x when d rises in state', flipFlop('0 r : ? : 0; 1 r : ? : 1; ? f : ? : -; f ? : ? : -;')],
    [
      'p (Y, A, B);',
      'gives x when c rises in state x',
      flipFlop('0 r : b : 0; 1 r : ? : 1; ? f : ? : -; * ? : ? : -;'),
    ],
    [
      'p (Y, A, B);',
      'gives x when c rises in state 0',
      flipFlop('0 r : ? : 0; 1 r : ? : 1; 1 r : 0 : 0; ? f : ? : -; * ? : ? : -;'),
    ],
    ['p (Y, A, B);', 'has c both as its clock', flipFlop('0 r : ? : 0; 1 r : ? : 1; ? f : ? : 0; * ? : ? : -;')],
    ['p (Y, A, B);', 'has a mistake in the row "0r1:?:0"', flipFlop('0 r 1 : ? : 0;')],
    ['came (Y, A);', 'the table of "came" gives no known value', TABLES],
    ['partial (Y, A, B, A);', 'the table of "partial" gives x', TABLES],
    ['nor (Y, A, n); nor (n, B, Y);', 'is in a loop of gates', ''],
    ['and (Y, A, late);', 'nothing drives "late"', ''],
    ['bufif1 (n, A, B); buf (Y, n);', '"n" can float', ''],
    ['not (A, B); buf (Y, A);', 'it drives its input "A"', ''],
    ['tran (A, B); buf (Y, A);', 'a "tran" joins the ports "A" and "B"', ''],
    ['assign Y = A + B;', 'the operator "+" is not structural', ''],
    ["assign Y = A === 1'bz;", 'a comparison with x or z', ''],
    ['buf (Y A);', 'expected "," or ")"', ''],
    ['inner u (Y, A);', 'it uses "inner", which no Verilog library defines', ''],
  ])('%s: %s', async (body, reason, tables) => {
    const text = `${GOOD}\nmodule BAD (output Y, input A, B); ${body} endmodule ${tables}`;
    const { diagnostic } = await read(top, { library: libraryOf(text) }).catch((error) => error);
    expect(diagnostic).toMatchObject({ code: 'unknown-cell', location: { file: 'a.v', line: 2, column: 3 } });
    expect(diagnostic.message).toContain(reason);
    expect(diagnostic.message).toContain('(cells.v:2)');
    expect(diagnostic.remedy).not.toContain('Pass its library');
  });

  const broken = libraryOf(`${GOOD} module INV_X1 (output ZN, input A, I); endmodule_ endmodule`);
  const using = (pins) => `module top (input a, output y); INV_X1 u (${pins}); endmodule`;

  test('also where a built-in cell takes its place', async () => {
    const { warnings } = await attempt(using('.A(a), .ZN(y)'), { library: broken });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/built-in cell "INV_X1".*cells.v:1/),
    ]);
  });

  test.each(['.I(a), .ZN(y)', 'y, a'])('and where none fits the pins %s', async (pins) => {
    await expect(read(using(pins), { library: broken })).rejects.toThrow('left out, because expected');
  });

  test('also in Yosys JSON', () => {
    const json = JSON.stringify({ modules: { top: { cells: { u: { type: 'INV_X1', connections: { I: [2] } } } } } });
    expect(() => readYosysJson(json, 'a.json', { library: broken })).toThrow('left out, because expected');
  });

  test('unless it is a black box', async () => {
    const design = await read(using('.I(a), .ZN(y)'), { library: broken, blackBoxes: ['INV_X1'] });
    expect(design.instances[0].cell.blackBox).toBe(true);
  });

  test('a primitive is no cell', async () => {
    const text = 'module top (input c, output q); came (q, c); endmodule';
    await expect(read(text, { library })).rejects.toThrow('it is a primitive');
  });
});

test('a module that only wraps another hides it from DFT, and an empty one is physical', () => {
  const wrapped = libraryOf(`${GOOD} module GOOD_1 (output Y, input A); GOOD base (Y, A); endmodule
    module diode (input A, inout VDD); endmodule module diode_1 (input A, inout VDD); diode base (A, VDD); endmodule`);
  expect(wrapped.siblings(wrapped.find('GOOD')).map(({ name }) => name)).toEqual(['GOOD_1', 'diode_1']);
  expect(wrapped.find('diode_1').inert).toBe(true);
});

const LIBERTY = `library (l) { cell (M) { area : 3; pin (A, B, S) { direction : input; }
  pin (Y) { direction : output; function : "(A * !S) + (A * B) + (B * S)"; } } }`;

test('a consensus term is no second path through a Liberty cell', () => {
  expect(show(readLiberty(LIBERTY, 'l.lib')[0].outputs[0].value)).toBe('or(and(A,not(S)),and(B,S))');
});

test('a Verilog model gives the order of its pins to a Liberty cell', async () => {
  const model = readVerilogCells('module M (output Y, input S, B, A); assign Y = S ? B : A; endmodule', 'cells.v');
  const both = createLibrary([readLiberty(LIBERTY, 'l.lib'), model]);
  const design = await read('module top (input s, b, a, output y); M u (y, s, b, a); endmodule', { library: both });
  expect([listing(design), design.instances[0].cell.area]).toEqual([['y = M(a, b, s)'], 3]);
});
