import { circuitOfNetlist, designOfNetlist, FLIP_FLOP, logic, lowerDesign } from '@core/design';
import { readBench } from '@io/netlist';
import { expect, test } from 'vitest';
import { readVcd } from '../src/index.js';
import { isVcd } from '../src/internal.js';
import { refusal } from './scan-design.js';

const { netlist } = readBench(
  'INPUT(d[1])\nINPUT(d[0])\nINPUT(a.b)\nOUTPUT(q)\nq = DFF(n)\nn = AND(d[1], d[0], a.b)\n',
  'b',
);
const circuit = circuitOfNetlist(netlist);
const PORTS = '$var wire 2 ! d [1:0] $end $var wire 1 # \\a.b $end $var wire 1 $ q $end $var wire 1 c clk $end';
const scope = (name, body) => `$scope module ${name} $end ${body} $upscope $end`;
const dump = (changes, scopes = scope('dut', PORTS)) =>
  `$timescale 1ns $end\n${scopes}\n$enddefinitions $end\n${changes}`;
const read = (text, options, subject = circuit) => {
  const clocks = subject.clocks.map((net) => subject.netlist.names[net]);
  const { tests } = readVcd(text, 'p', subject, { clocks, chains: [], shift: new Map() }, options);
  return tests.tests.map((cycles) => cycles.map(({ inputs, outputs }) => `${inputs} ${outputs}`));
};

test('a cycle has the values from before the edge, whatever changes with it', () => {
  const text = dump('#0 $dumpvars 0c b1 ! z# x$ $end #5 b10 ! 1c 1# 0$ #10 0c #15 1c bx ! #20 0c #25 1c');
  expect(isVcd(text)).toBe(true);
  expect(read(text)).toEqual([['01X X', '101 0', 'XX1 0']]);
});

test.for([
  ['$var wire 2 ! d [0:1] $end', '011 X'],
  ['$var wire 2 ! d[1:0] $end', '101 X'],
  ['$var wire 2 ! d $end', '101 X'],
  ['$var wire 2 ! e $end $var wire 1 # d [0] $end $var wire 1 c \\d[1] $end', '011 X'],
])('a bus is found in %s', ([declaration, cycle]) => {
  const ports = PORTS.replace('$var wire 2 ! d [1:0] $end', () => declaration);
  expect(read(dump('#0 0c b10 ! 1# #1 1c', scope('dut', ports)))).toEqual([[cycle]]);
});

test('a gap in the dump begins a new test', () => {
  const changes = '#0 0c b11 ! 1# #1 1c #2 $dumpoff xc bx ! x# $end #9 $dumpon 0c b0 ! 0# $end #10 1c';
  expect(read(dump(changes))).toEqual([['111 X'], ['000 X']]);
});

test('several scopes with the ports must agree, or one must be named', () => {
  const scopes = scope('bench', PORTS + ' ' + scope('dut', PORTS.replace('#', '%')));
  expect(read(dump('#0 0c b0 ! 1# 1% #1 1c', scopes))).toEqual([['001 X']]);
  const text = dump('#0 0c b0 ! 1# 0% #1 1c', scopes);
  expect(() => read(text)).toThrow(refusal('duplicate-signal', 2));
  expect(read(text, { scope: 'bench.dut' })).toEqual([['000 X']]);
});

test('a clock with an unusual name must be named', () => {
  const text = dump('#0 0c b0 ! 1# #1 1c', scope('dut', PORTS.replace('clk', 'phi')));
  expect(() => read(text)).toThrow(refusal('unknown-signal', 2));
  for (const clock of ['phi', 'dut.phi']) expect(read(text, { clock })).toEqual([['001 X']]);
});

test('a falling edge samples, and a reset pulse between edges gets a cycle without a clock', () => {
  const storage = {
    ...FLIP_FLOP.storage,
    clock: logic.not(logic.pin('C')),
    clear: logic.pin('R'),
    next: logic.pin('D'),
  };
  const design = {
    ...designOfNetlist(netlist),
    implicitClock: undefined,
    nets: ['c', 'r', 'd', 'q'],
    ports: ['c', 'r', 'd', 'q'].map((name, net) => ({ name, direction: net < 3 ? 'input' : 'output', nets: [net] })),
    instances: [
      { name: 'q', cell: { ...FLIP_FLOP, inputs: ['C', 'R', 'D'], storage }, inputs: [0, 1, 2], outputs: [3] },
    ],
  };
  const ports = design.nets.map((name) => `$var wire 1 ${name} ${name} $end`).join(' ');
  const text = dump('#0 0c 1r 0d 0q #1 0r #2 1c #3 1d #4 0c 1q', scope('dut', ports));
  expect(read(text, {}, lowerDesign(design))).toEqual([['010 0', '101 0']]);
});

test('without a clock, each input vector is a cycle', () => {
  const gate = circuitOfNetlist(readBench('INPUT(a.b)\nOUTPUT(q)\nq = NOT(a.b)\n', 'b').netlist);
  expect(read(dump('#0 0# #1 1$ #5 1# #6 0$'), {}, gate)).toEqual([['0 1', '1 0']]);
});

test.for([
  ['pattern-value', 5, dump('#0 0c\nb12 !')],
  ['pattern-width', 4, dump('b101 !')],
  ['unknown-signal', 4, dump('1?')],
  ['syntax', 5, dump('#5\n#4')],
  ['syntax', 4, dump('#0 b10')],
  ['syntax', 2, '$date x $end\n$var wire'],
  ['empty-file', 2, dump('#0 1c')],
  ['unknown-signal', 2, dump('', scope('dut', PORTS.replace('a.b', 'other')))],
])('%s is reported on line %i', ([code, line, text]) => expect(() => read(text)).toThrow(refusal(code, line)));
