import {
  collapseFaults,
  faultLine,
  FaultPart,
  FaultReason,
  FaultStatus,
  listStuckAtFaults,
  stuckAt,
  stuckValue,
} from '@core/faults';
import { GateType, lineName, NetlistBuilder } from '@core/netlist';
import { accessOf } from '@core/patterns';
import { expect, test } from 'vitest';
import { readAtalantaPatterns, readFaultList, writeAtalantaPatterns, writeFaults } from '../src/index.js';
import { writeAtalantaFaults } from '../src/internal.js';
import { refusal } from './scan-design.js';

const builder = new NetlistBuilder();
const [a, b] = ['a', '=b c'].map((name) => builder.gate(name, GateType.Input));
builder.output(builder.gate('y', GateType.And, [a, b, builder.gate('Q_REG', GateType.FlipFlop, [a])]));
const { netlist } = builder.build('t');
const faults = listStuckAtFaults(netlist);
const lines = { faults, parts: new Uint8Array(faults.length) };
const y = netlist.find('y');
const pins = {
  faults: Int32Array.of(stuckAt(y, 0), stuckAt(y, 1), stuckAt(y, 0)),
  parts: Uint8Array.of(FaultPart.Clock, FaultPart.Reset, FaultPart.Dft),
  pins: ['u1/Z', 'u1/Z', 'y'],
};
const graded = (list) => ({
  faults: list.faults,
  classes: collapseFaults(netlist, list.faults),
  status: new Uint8Array(list.faults.length).fill(FaultStatus.Constrained),
  reason: new Uint8Array(list.faults.length).fill(FaultReason.PinConstraint),
  test: new Int32Array(list.faults.length).fill(-1),
  causes: new Map([[0, 'mode=0']]),
});
const named = (text) =>
  readFaultList(text, 'p', netlist, lines).map(
    (index) => `${lineName(netlist, faultLine(faults[index]))}:${stuckValue(faults[index])}`,
  );

test('faults.tsv gives the part, the cause and the pin', () => {
  expect(writeFaults(netlist, graded(pins), pins).split('\n').slice(1, 3)).toEqual([
    'y\tsa0\tconstrained\t\tclock\tpin constraint: mode=0\tu1/Z',
    'y\tsa1\tconstrained\t\treset\tpin constraint\tu1/Z',
  ]);
});

test.each([lines, pins])('each row of faults.tsv selects its own fault', (list) => {
  const text = writeFaults(netlist, graded(list), list);
  const rows = text.trimEnd().split('\n').slice(1);
  expect(rows.map((row) => readFaultList(row, 'p', netlist, list))).toEqual(rows.map((_, index) => [index]));
  expect(readFaultList(text, 'p', netlist, list)).toEqual([...rows.keys()]);
});

test('a pin names one fault, and a line those of all its pins', () => {
  expect(['u1/Z sa0', 'y sa0', 'y/O sa0'].map((text) => readFaultList(text, 'p', netlist, pins))).toEqual([
    [0],
    [2],
    [0, 2],
  ]);
});

test.each([
  ['# note\r\na->y SA1 # why\r\n\r\n', ['a->y:1']],
  ['* note\na -> y /0 /1\ny/1', ['a->y:0', 'a->y:1', 'y:1']],
  ['status\tfault\tsite\naborted\tsa1\ta->y', ['a->y:1']],
  ['site,fault\n"y","sa0"\ny;sa0', ['y:0']],
  ["'=b c\tsa1\n=b c sa0", ['%3Db%20c:0', '%3Db%20c:1']],
  ['q_reg/Q S-A-1 UNDETECTED (UNTESTED)\n= y/I1 S-A-0\n= Q_REG/D S-A-1', ['Q_REG:1', 'a->Q_REG:1', 'a->y:0']],
])('reads the list %j', (text, expected) => {
  expect(named(text).sort()).toEqual(expected);
});

test.each([
  ['y sa0\nz sa0', 'unknown-fault', 2],
  ['y/I4 S-A-0', 'unknown-fault', 1],
  ['y sa2', 'syntax', 1],
  ['# nothing', 'empty-file', 1],
])('refuses the list %j', (text, code, line) => {
  expect(() => named(text)).toThrow(refusal(code, line));
});

test("Atalanta's files are read back", () => {
  expect(readFaultList(writeAtalantaFaults(netlist, faults), 'p', netlist, lines)).toEqual([...faults.keys()]);
  const cycle = { inputs: '1X', load: '0', outputs: '0', capture: '1' };
  const tests = { ...accessOf(netlist), tests: [[cycle], [{ ...cycle, inputs: '11' }]] };
  expect(readAtalantaPatterns(writeAtalantaPatterns(tests), 'p', netlist, 'full').tests).toEqual(tests);
  expect(() => writeAtalantaPatterns({ ...tests, tests: [[cycle, cycle]] })).toThrow(/one cycle each/);
});
