import { lowerDesign } from '@core/design';
import { faultLine, stuckValue } from '@core/faults';
import { lineName } from '@core/netlist';
import { createLibrary, readVerilog } from '@io/netlist';
import { expect, test } from 'vitest';
import { readFaultList } from '../src/index.js';
import { refusal } from './scan-design.js';

const lowered = async (text) =>
  lowerDesign((await readVerilog([{ file: 't.v', text }], { library: createLibrary([]) })).design);
const cells = await lowered(`module inner (input a, b, output y); NAND2_X1 \\g[0] (.A1(a), .A2(b), .ZN(y)); endmodule
  module top (input [1:0] d, output y, z); inner u (d[0], d[1], y); nor n (z, y, d[0]); endmodule`);
const primitives = await lowered('module top (input a, b, output y, z); nand g (y, a, b); nor n (z, y, a); endmodule');

const named = (text, circuit = cells, model = undefined) =>
  readFaultList(text, 'p', circuit, circuit.faults, model)
    .map((index) => {
      const { faults, pins } = circuit.faults;
      return `${pins?.[index] ?? lineName(circuit.netlist, faultLine(faults[index]))}:${stuckValue(faults[index])}`;
    })
    .sort();
const mtfi = (type, body) =>
  `FaultInformation {\n version : 1;\n FaultType (${type}) { FaultList { FaultCollapsing : FALSE;\n${body} } } }`;

test.each([
  ['TetraMAX', '// faults\n sa0   DS   u/g[0]/A1   (NAND2_X1)\n# next\n sa1   --   d[1]'],
  ['TetraMAX, with escaped names', 'sa0 NC u/\\g[0] /A1\nsa1 AN d[1]'],
  ['other separators', 'sa0 DS top.u.g[0].A1\nsa1 DS /top/d[1]'],
  ['Tessent', '\n type  code  pin_pathname\n ----  ----  -----\n 0  AU.TC  /u/g[0]/A1\n 1  EQ  "/d[1]"'],
  ['a spreadsheet', 'type,code,pin\n0,DS,/u/g[0]/A1\n"1";"EQ";"/d[1]"'],
  [
    'MTFI',
    mtfi('Stuck', 'Format : Identifier, Class, Location; Instance ("") { 0, DS, "/u/g[0]/A1"; 1, EQ, "/d[1]"; }'),
  ],
  [
    'MTFI with instances, other columns and a summary',
    `// note\n${mtfi('Stuck', 'Format : Location, Identifier; Instance ("/u") { "g[0]/A1", 0; } Instance ("") { "d[1]", 1; } UnlistedFaultsData { Graybox ("g") { UC, 5; } }')}`,
  ],
])('reads the list of %s', (_, text) => {
  expect(named(text)).toEqual(['d[1]:1', 'u/g[0]/A1:0']);
});

test.each(['str DS y\nstf -- z', '0 DS /y\n1 EQ /z', mtfi('Transition', '0, DS, "/y"; 1, DS, "/z";')])(
  'reads the transition faults %j',
  (text) => {
    expect(named(text, cells, 'transition')).toEqual(['y:0', 'z:1']);
  },
);

test("Tessent's pins of primitives are found, with library cells or without", () => {
  expect(named('0 DS /n/IN1\n1 DS /n/OUT')).toEqual(['n/A2:0', 'n/Y:1']);
  expect(named('0 DS /n/IN1\n0 DS /g/OUT\n1 DS /y\n1 DS /g/IN1', primitives)).toEqual([
    'a->z:0',
    'b:1',
    'y->(output):1',
    'y:0',
  ]);
});

test.each([
  ['sa0 DS y\nstr DS y', 'unknown-fault', 2],
  ['0 DS /u/none/A1', 'unknown-fault', 1],
  ['0 DS /n/IN2', 'unknown-fault', 1],
  ['2 DS /y', 'syntax', 1],
  [mtfi('Transition', '0, DS, "/y";'), 'unknown-fault', 4],
  [mtfi('Bridge', ''), 'syntax', 3],
  [mtfi('Stuck', 'Module ("inner") { }'), 'syntax', 4],
  [mtfi('Stuck', '0, DS;'), 'syntax', 4],
  [mtfi('Stuck', '0, DS, "/y";').slice(0, -1), 'syntax', 4],
])('refuses %j', (text, code, line) => {
  expect(() => named(text)).toThrow(refusal(code, line));
});
