// Small files that ask for too much: the reader, the limit that stops it, what is wrong, and the text.
import { STIL_DEFINITIONS } from './samples.js';

const times = (count, piece, separator = '\n') =>
  Array.from({ length: count }, (_, index) => piece(index)).join(separator);
const top = (body) => `module top (input a, output y);\n${body}\nendmodule\n`;
const cell = (body) =>
  `library (l) { type (t) { bit_width : 2000000000; } cell (c) { pin (p0) { direction : input; }\n${body} } }`;
const output = (index, text) => `pin (p${index}) { direction : output; function : "${text}"; }`;
const pattern = (body, more = '') =>
  `${STIL_DEFINITIONS}${more}Pattern p { W slow; C { pi = 010000; po = \\w XX; }\n${body} }`;

/** Each level has `copies` instances of the next. */
const levels = {
  Verilog: (depth, copies, name = 'u') =>
    times(
      depth,
      (level) =>
        `module m${level} (input a); ${times(copies, (copy) => `m${level + 1} ${name}${copy} (a);`)} endmodule`,
    ) + `\nmodule m${depth} (input a); not (n, a); endmodule`,
  BLIF: (depth, copies) =>
    times(depth, (level) => `.model m${level}\n.inputs a\n${times(copies, () => `.subckt m${level + 1} a=a`)}\n.end`) +
    `\n.model m${depth}\n.inputs a\n.names a n\n0 1\n.end`,
  'Yosys JSON': (depth, copies) =>
    `{"modules": {${times(depth, (level) => `"m${level}": {"cells": {${times(copies, (copy) => `"u${copy}": {"type": "m${level + 1}"}`, ',')}}},`)} "m${depth}": {}}}`,
};

export const OVERSIZED = [
  ['a file list', 'listEntries', 'too many macros', () => `+define+${times(100_001, (index) => `M${index}`, '+')}`],
  ['a file list', 'expansionDepth', 'a list that names itself', () => '-f big'],
  ...Object.entries(levels).flatMap(([reader, text]) => [
    [reader, reader === 'BLIF' ? 'nameCharacters' : 'instances', 'a hierarchy that doubles', () => text(60, 2)],
    [reader, 'hierarchy', 'a deep hierarchy', () => text(20_000, 1)],
  ]),
  ['Verilog', 'nameCharacters', 'long names at every level', () => levels.Verilog(20, 2, 'u'.repeat(1000))],
  ['Verilog', 'width', 'a wide wire', () => top('wire [2000000000:0] w;')],
  ['Verilog', 'width', 'a wide number', () => top("assign y = 2000000000'b0;")],
  ['Verilog', 'width', 'a replication', () => top('assign y = &{100000{{100000{a}}}};')],
  ['Verilog', 'width', 'a long array of instances', () => top('not u [2000000000:0] (y, a);')],
  ['Verilog', 'nets', 'many wide wires', () => top(`wire [1000000:0] ${times(1000, (index) => `w${index}`, ',')};`)],
  [
    'Verilog',
    'instances',
    'many arrays of instances',
    () => top(times(1000, (index) => `not u${index} [1000000:0] (y, a);`)),
  ],
  [
    'Verilog',
    'instances',
    'many operators on a wide bus',
    () => top(`wire [1000000:0] v, w; assign v = ${'~'.repeat(20)}w;`),
  ],
  [
    'Verilog',
    'pins',
    'many reads of a wide bus',
    () => top(`wire [1000000:0] w; assign y = ${times(1000, () => '(&w)', '|')};`),
  ],
  ['Verilog', 'nesting', 'parentheses', () => top(`assign y = ${'('.repeat(1e6)}a;`)],
  ['Verilog', 'expansionDepth', 'a macro that uses itself', () => '`define A `A\n`A'],
  [
    'Verilog',
    'innerMacros',
    'macros that double',
    () => `\`define M0\n${times(50, (n) => `\`define M${n + 1} \`M${n} \`M${n}`)}\n\`M50`,
  ],
  ['Verilog', 'macroCharacters', 'arguments that multiply', () => `\`define A(x) \`A(${'x '.repeat(1000)})\n\`A(y)`],
  ['Verilog', 'includes', 'many includes', () => '`include "empty.v"\n'.repeat(20_000)],
  [
    'cell models',
    'nets',
    'many wide cells',
    () => times(1000, (index) => `module c${index} (input [1000000:0] a); endmodule`),
  ],
  ['Liberty', 'nesting', 'groups', () => 'library (l) {'.repeat(1e6)],
  ['Liberty', 'nesting', 'groups that are skipped', () => cell('power () {'.repeat(1e6))],
  ['Liberty', 'nesting', 'parentheses', () => cell(output(1, '('.repeat(1e6)))],
  ['Liberty', 'nesting', 'outputs that read the next', () => cell(times(10_000, (n) => output(n + 1, `p${n + 2}`)))],
  ['Liberty', 'functionTerms', 'functions that double', () => cell(times(60, (n) => output(n + 1, `p${n} ^ p${n}`)))],
  ['Liberty', 'libraryBusBits', 'a wide bus', () => cell('bus (b) { bus_type : t; direction : input; }')],
  ['Yosys JSON', 'nesting', 'arrays', () => '['.repeat(1e7)],
  [
    'Yosys JSON',
    'width',
    'a wide wire',
    () => `{"modules": {"m": {"netnames": {"w": {"bits": [${'2,'.repeat(2e6)}2]}}}}}`,
  ],
  ['bench', 'tableInputs', 'a wide LUT', () => `INPUT(a)\ny = LUT 0x1 (${times(64, () => 'a', ',')})`],
  ['binary AIGER', 'aigerInputs', 'inputs', () => 'aig 999999999 999999999 0 0 0\n'],
  ['AIGER', 'nets', 'gates', () => 'aag 99999999999999999999 1 0 1 99999999999999999998\n2\n2\n'],
  ['KISS2', 'width', 'inputs', () => '.i 2000000000\n.o 1\n0 a a 0'],
  ['KISS2', 'states', 'states in the header', () => '.i 1\n.o 1\n.s 2000000000\n0 a a 0'],
  ['KISS2', 'states', 'states in the rows', () => times(70_000, (n) => `0 s${n} s0 0`)],
  ['KISS2', 'transitions', 'rows for every state', () => times(5000, (n) => `0 s${n} s0 0\n1 * s0 0`)],
  ['KISS2', 'rowComparisons', 'rows that overlap', () => '- a a 0\n'.repeat(100_000)],
  ['STIL', 'nesting', 'blocks', () => pattern('Loop 1 {'.repeat(1e6))],
  [
    'STIL',
    'nesting',
    'calls',
    () => pattern('Macro m0;', `MacroDefs { ${times(10_000, (n) => `m${n} { Macro m${n + 1}; }`)} }`),
  ],
  ['STIL', 'nesting', 'a time', () => pattern('W t;', `Timing { WaveformTable t { Period '${'('.repeat(1e5)}'; } }`)],
  ['STIL', 'cycles', 'a loop', () => pattern('Loop 100000000 { V { ck = P; } }')],
  ['STIL', 'cycles', 'loops in loops', () => pattern('Loop 1000 { Loop 1000 { Loop 1000 { V { ck = P; } } } }')],
  [
    'STIL',
    'stilStatements',
    'macros that double',
    () =>
      pattern('Macro m0;', `MacroDefs { ${times(60, (n) => `m${n} { Macro m${n + 1}; Macro m${n + 1}; }`)} m60 { } }`),
  ],
  ['STIL', 'stilStatements', 'scans in a loop', () => pattern('Loop 100000 { Call scan { si = \\r100000 0; } }')],
  ['STIL', 'stilData', 'a repeat', () => pattern('V { pi = \\r2000000000 0; }')],
  ['STIL', 'shifts', 'a long scan', () => pattern('Call scan { si = \\r100000000 0; }')],
  [
    'STIL',
    'patternValues',
    'a loop over many signals',
    () => pattern('Loop 4000000 { V { } }', 'Signals { v[0..999] Pseudo; }'),
  ],
  ['STIL', 'stilSignals', 'a range', () => pattern('', 'Signals { v[0..2000000000] In; }')],
  [
    'STIL',
    'stilSignals',
    'groups that double',
    () => pattern('', `SignalGroups { g0 = 'pi'; ${times(60, (n) => `g${n + 1} = 'g${n} + g${n}';`)} }`),
  ],
  [
    'STIL',
    'stilDefinitions',
    'bursts that multiply',
    () =>
      pattern(
        '',
        times(3, (n) => `PatternBurst b${n + 1} { PatList { ${`${n ? `b${n}` : 'p'};`.repeat(1000)} } }`),
      ),
  ],
  [
    'STIL',
    'nesting',
    'bursts',
    () =>
      pattern(
        '',
        times(10_000, (n) => `PatternBurst b${n} { PatList { b${n + 1}; } }`),
      ),
  ],
  [
    'STIL',
    'nesting',
    'tables that inherit',
    () =>
      pattern('W t0;', `Timing { ${times(10_000, (n) => `WaveformTable t${n} { InheritWaveformTable t${n + 1}; }`)} }`),
  ],
  [
    'STIL',
    'shifts',
    'a long scan in one number',
    () => pattern('Call scan { g = 1; }', `SignalGroups { g = 'si' { ScanIn 100000000; Base Dec 01; } }`),
  ],
  ['STIL', 'expansionDepth', 'a file that includes itself', () => 'STIL 1.0; Include "itself";'],
  ['STIL', 'includes', 'many includes', () => `STIL 1.0; ${'Include "empty";'.repeat(20_000)}`],
  ['table of vectors', 'cycles', 'rows', () => `rn\n${'1\n'.repeat(2 ** 22 + 1)}`],
  ['$readmemb', 'cycles', 'words', () => `//\n${'1\n'.repeat(2 ** 22 + 1)}`],
  ['FAN_ATPG', 'cycles', 'patterns', () => 'rn | | y\nBASIC_SCAN\n_num_of_pattern_2000000000'],
  ['MTFI', 'nesting', 'blocks', () => 'FaultInformation {'.repeat(1e5)],
  ["ISCAS'85", 'pins', 'the inputs of a gate', () => '1 a and 0 2000000000'],
  ['BLIF', 'states', 'a state table', () => '.start_kiss\n.s 2000000000\n0 a a 0\n.end_kiss'],
  [
    'BLIF',
    'pins',
    'long codes in many rows',
    () =>
      `.start_kiss\n${times(1024, (n) => `${n.toString(2).padStart(10, '0')} a a 0`)}\n.end_kiss\n.code a ${'0'.repeat(1e5)}`,
  ],
  ['VCD', 'width', 'a wide variable', () => '$var wire 2000000000 ! a $end'],
  ['VCD', 'nesting', 'scopes', () => '$scope module m $end\n'.repeat(1e5)],
];
