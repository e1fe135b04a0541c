import { circuitOfNetlist, lowerDesign } from '@core/design';
import { createLibrary, readBench, readVerilog } from '@io/netlist';
import { describe, expect, test } from 'vitest';
import { writePatterns } from '../src/index.js';
import {
  isFanPatterns,
  isMemoryFile,
  isVectorTable,
  readFanPatterns,
  readMemoryFile,
  readVectorTable,
} from '../src/internal.js';
import { refusal } from './scan-design.js';
import { circuit as scanned, protocol } from './stil-design.js';

const lowered = async (text) =>
  lowerDesign((await readVerilog([{ file: 't.v', text }], { library: createLibrary([]) })).design);
const gates = await lowered('module t (input e, input [3:0] d, output y); and (y, e, d[0]); endmodule');
const idle = new Map(Object.entries({ ck: '1', se: '0', si: 'X' }));
/** The lines of `patterns.txt`, with `|` between them. */
const shown = ({ tests }) => writePatterns(tests).trim().split('\n').slice(1).join('|');

describe('a table', () => {
  const read = (text, circuit = gates, scan = undefined) =>
    readVectorTable(text.replaceAll('|', '\n'), 'p', circuit, idle, scan);

  test.each([
    'e,d,y|1,0101,1|0,1100,0',
    'Vectors for e||Cycle;E;d[3:0];Y;Comment|0;1;5;H;first|1;0;12;L;',
    ',e,d,y|0,1.0,101.0,TRUE|1,0.00E+00,1100.0,FALSE',
    "e\td\ty|1\t0x5\t1|0\t4'hc\t0",
    '"e","d","y"|"1","\'0101","1"|"0","0b11_00","0"',
    'e d[3] d<2> d(1:0) y|1 0 1 01 1|e d[3] d<2> d(1:0) y|0 1 1 00 0',
  ])('reads %j', (text) => {
    expect(isVectorTable(text.replaceAll('|', '\n'), gates)).toBe(true);
    expect(shown(read(text))).toBe('inputs e d[3] d[2] d[1] d[0]|outputs y|test|10101 1|test|01100 0');
  });

  test('columns come in any order, and an empty or absent output is not compared', () => {
    expect(shown(read('y,d[0:3],e|,1xz0,1|0,X,0'))).toBe(
      'inputs e d[3] d[2] d[1] d[0]|outputs y|test|10XX1 X|test|0XXXX 0',
    );
    expect(['e,d|1,0', 'e,d,y|1,0,', 'e,d,y|1,0,0'].map((text) => read(text).hasResponses)).toEqual([
      false,
      false,
      true,
    ]);
  });

  test('without flip-flops among the columns it is one sequence, whose clock pulses', () => {
    const sequence = read('rn,d|0,00|1,10', scanned);
    expect([shown(sequence), sequence.warnings]).toEqual(['inputs rn d[1] d[0] ck se si|test|00010X|11010X', []]);
    expect(shown(read('rn,d,last|1,00,1', scanned))).toBe(
      'inputs rn d[1] d[0] ck se si|scan last first|test|10010X 1X XX',
    );
    expect(read('rn,d|0,00', scanned, 'full').warnings).toMatchObject([{ code: 'state-not-loaded' }]);
  });

  test('the other cells of a column tell bits from a hexadecimal number that looks the same', () => {
    const first = (other) => read(`e,d|1,0x01|1,${other}`).tests.tests[0][0].inputs;
    expect(['0x0c', '1100'].map(first)).toEqual(['10001', '10X01']);
  });

  test('a column of text under an unknown title gets a warning', () => {
    expect(read('e,d,author|1,0,Ann').warnings).toMatchObject([{ code: 'column-skipped', location: { column: 5 } }]);
  });

  test('an input without a column gets a warning', () => {
    expect(read('d|0').warnings).toMatchObject([{ code: 'input-not-listed', message: expect.stringContaining('"e"') }]);
  });

  test('a bidirectional pin is driven by 0 and 1, and expected as L and H', async () => {
    const pad = await lowered('module t (input e, a, inout io); bufif1 (io, a, e); endmodule');
    expect(shown(read('e,a,io|0,0,1|1,1,H', pad))).toBe(
      'inputs e a io$value io$drive|outputs io|test|0011 X|test|11X0 1',
    );
  });

  test.each([
    ['e,f|1,0', 'unknown-signal', 1],
    ['d,d[0]|0,0', 'duplicate-signal', 1],
    ['e,d', 'empty-file', 1],
    ['e,d|#N/A,0|1,0', 'pattern-value', 2],
    ['e,d|-,-|1,0', 'pattern-value', 2],
    ['e,d|1,0|1', 'pattern-width', 3],
    ['e,d|1,0,1', 'pattern-width', 2],
    ['e,d|1,16', 'pattern-width', 2],
    ['e,d|1,00101', 'pattern-width', 2],
    ['e,d|1,0x1f', 'pattern-width', 2],
    ['e,d|10,0', 'pattern-width', 2],
    ['e,d|2,0', 'pattern-value', 2],
    ['e,d|1,1F', 'pattern-value', 2],
    ['e,d|1,1|1,11', 'pattern-value', 3],
    ['e,d|1,0101|1,3', 'pattern-value', 3],
    ['e,d|1,0x01', 'pattern-value', 2],
    ['e,d|1,1.1E+3', 'pattern-value', 2],
  ])('refuses %j', (text, code, line) => {
    expect(() => read(text)).toThrow(refusal(code, line));
  });

  test('rows of bits are no table, even for ports that have numbers for names', () => {
    const circuit = circuitOfNetlist(readBench('INPUT(1)\nINPUT(2)\nOUTPUT(10)\n10 = OR(1, 2)', 'c').netlist);
    const texts = ['1,2,10\n0,1,1', '10 1', '2 : 10 1', '1,0 # 2', '* Primary inputs :\n 1 2\n* Patterns\n1: 10'];
    expect(texts.map((text) => isVectorTable(text, circuit))).toEqual([true, false, false, false, false]);
    const lettered = circuitOfNetlist(readBench('INPUT(x0)\nINPUT(x1)\nOUTPUT(y)\ny = OR(x0, x1)', 'c').netlist);
    expect(['x1,x0\n0,1', 'x1 1'].map((text) => isVectorTable(text, lettered))).toEqual([true, false]);
  });
});

describe('a file for $readmemb', () => {
  const read = (text) => readMemoryFile(text, 'p', gates, 'full');

  test.each([
    ['// e d\n1_0101 0_zZ?x', '10101 X|test|0XXXX X'],
    ['/* two\n words */ @1 0xxxx_0 // late\n@0 10101_1', '10101 1|test|0XXXX 0'],
  ])('reads %j', (text, expected) => {
    expect(isMemoryFile(text, 'p')).toBe(true);
    expect(shown(read(text))).toContain(`test|${expected}`);
  });

  test.each([
    ['//\n1f', 'pattern-value', 2],
    ['10101\n101 //', 'pattern-width', 2],
    ['//\n1010101', 'pattern-width', 2],
    ['10101\n@2 10101', 'syntax', 2],
    ['@g', 'syntax', 1],
    ['/*/', 'syntax', 1],
    ['// none', 'empty-file', 1],
  ])('refuses %j', (text, code, line) => {
    expect(() => read(text)).toThrow(refusal(code, line));
  });

  test('rows of bits stay rows, under any name', () => {
    const texts = ['101011\n', '10101 1\n', '# see http://x_1\n10101\n', '1: 10101'];
    expect(texts.map((text) => isMemoryFile(text, 'v.mem'))).toEqual([true, false, false, false]);
  });
});

describe("FAN_ATPG's patterns", () => {
  const fan = (kind, ...patterns) =>
    `rn d[1] d[0] |\nlast first |\ny\n${kind}\n_num_of_pattern_1\n${patterns.map((each) => `_pattern_1 ${each}\n`).join('')}`;
  const read = (text) => readFanPatterns(text, 'p', scanned, protocol, idle);

  test.each([
    ['BASIC_SCAN', '101 | | 10 | | 1 | | 10', 'ck se si|outputs y|scan last first|test|10110X 10 1 10'],
    ['LAUNCH_ON_CAPTURE', '101 | 110 | 10 | | 1 | 0 | 01', 'test|10110X 10 1 XX|11010X -- 0 01 fast'],
    ['BASIC_SCAN', '101 | 110 | 10 | X | 1 | | 01', 'test|10110X 10 1 XX|11010X -- X 01 fast'],
    [
      'LAUNCH_ON_SHIFT',
      '101 | 110 | 10 | 1 | 1 | 1 | 01',
      'si ck se|outputs y|scan last first|test|101111 10 1 XX|110X10 -- 1 01 fast',
    ],
  ])('reads %s %s', (kind, pattern, expected) => {
    expect(isFanPatterns(fan(kind, pattern))).toBe(true);
    expect(shown(read(fan(kind, pattern))).slice(-expected.length)).toBe(expected);
  });

  test.each([
    [fan('BASIC_SCAN'), 'syntax', 5],
    [fan('BASIC_SCAN', '101 ||||||', '101 ||||||'), 'syntax', 7],
    [fan('BASIC_SCAN', '101 | | 10'), 'syntax', 6],
    [fan('BASIC_SCAN', '10 ||||||'), 'pattern-width', 6],
    [fan('BASIC_SCAN', '101 ||||||').replace('last', 'sum'), 'unknown-signal', 2],
  ])('refuses %j', (text, code, line) => {
    expect(() => read(text)).toThrow(refusal(code, line));
  });
});
