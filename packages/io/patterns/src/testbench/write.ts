import type { Circuit } from '@core/design';
import type { TestProtocol, TestSet } from '@core/patterns';
import { verilogNames } from '@io/netlist/internal';
import { timingOf, type Periods, type Timing } from '../periods.js';
import { pinsOfCircuit, type Pins } from '../pins.js';
import { chainsSuffice, reorder, schedule } from '../schedule.js';
import type { StateAccess } from './access.js';
import { clocking } from './clocking.js';
import { accessDirectly } from './direct.js';
import { instantiate } from './instance.js';
import { accessByShifting } from './shifting.js';
import { constant, indent, print, range, task } from './text.js';

const MISMATCHES_SHOWN = 100;
const NO_ACCESS: StateAccess = { cells: [], lines: [], settle: [] };

/**
 * The text of `testbench.v`: self-checking Verilog-2001 for the design as `writeVerilog` writes it. It shifts if the
 * chains reach every scanned flip-flop, and otherwise loads the flip-flops directly.
 */
export function writeTestbench(circuit: Circuit, tests: TestSet, protocol: TestProtocol, periods?: Periods): string {
  const names = verilogNames(circuit.design);
  const pins = pinsOfCircuit(circuit, protocol);
  let access = NO_ACCESS;
  if (tests.scan.length > 0)
    access = chainsSuffice(tests, protocol)
      ? accessByShifting(pins, protocol)
      : accessDirectly(circuit, tests.scan, names);
  const body = [
    `localparam MISMATCHES_SHOWN = ${MISMATCHES_SHOWN};`,
    `localparam ${range(pins.inputs.length)} CLOCKS = ${constant(pins.inputs.map((pin) => Number(pin.isClock)).join(''))};`,
    `reg ${range(pins.inputs.length)} stimulus;`,
    `wire ${range(pins.inputs.length)} driven = stimulus;`,
    `wire ${range(pins.outputs.length)} response;`,
    'integer pattern, cycle = 0, mismatches = 0, at;',
    '',
    ...instantiate(circuit, pins, names),
    ...reporting([...pins.outputs.map((pin) => pin.name), ...access.cells.map((cell) => `scan cell ${cell}`)]),
    ...cycleTasks(pins, access, timingOf(tests, periods)),
    ...scanTask(pins, access),
    'initial begin',
    ...indent([
      ...steps(tests, pins, protocol, access),
      `if (mismatches == 0) $display("PASS: ${tests.tests.length} patterns");`,
      `else $display("FAIL: %0d mismatches in ${tests.tests.length} patterns", mismatches);`,
    ]),
    'end',
  ];
  return [
    '// Written by Tauforge. Simulate it with design.v and the models of its cells; the last line says PASS or FAIL.',
    '`timescale 1ns / 1ps',
    `module ${moduleName(circuit)};`,
    ...indent(body),
    'endmodule',
    '',
  ].join('\n');
}

function moduleName({ design }: Circuit): string {
  const taken = new Set([design.name, ...design.instances.map((instance) => instance.cell.name)]);
  let name = 'testbench';
  while (taken.has(name)) name += '_';
  return name;
}

function reporting(signals: readonly string[]): string[] {
  const cases = signals.map((name, index) => `${index}: ${print(name)}`);
  return task(
    'check',
    ['integer signal', 'expected', 'actual'],
    [
      "if (expected !== 1'bx && actual !== expected) begin",
      ...indent([
        'mismatches = mismatches + 1;',
        'if (mismatches <= MISMATCHES_SHOWN) begin',
        ...indent([
          '$write("pattern %0d, cycle %0d: ", pattern, cycle);',
          'case (signal)',
          ...indent([...cases, 'default: ;']),
          'endcase',
          '$display(" expected %b, actual %b", expected, actual);',
        ]),
        'end',
      ]),
      'end',
    ],
  );
}

function checkAll(count: number, first: number, actual: string): string {
  return `if (${actual} !== expected) for (at = 0; at < ${count}; at = at + 1) check(${first} + at, expected[at], ${actual}[at]);`;
}

function cycleTasks({ inputs, outputs }: Pins, { settle }: StateAccess, timing: Timing): string[] {
  const values = `${range(inputs.length)} inputs`;
  const parameters = ['integer its_pattern', values, `${range(outputs.length)} expected`];
  const atSpeed = [
    'strobe = FAST_STROBE;',
    'pause = FAST_PAUSE;',
    'apply(its_pattern, inputs, expected);',
    'strobe = STROBE;',
    'pause = PAUSE;',
  ];
  return [
    ...clocking(timing, values),
    ...task('apply', parameters, [
      'cycle = its_pattern === pattern ? cycle + 1 : 0;',
      'pattern = its_pattern;',
      'stimulus = inputs & ~CLOCKS;',
      ...(settle.length > 0 ? ['fork', ...indent([...settle, '#(strobe);']), 'join'] : ['#(strobe);']),
      checkAll(outputs.length, 0, 'response'),
      'pulse(inputs);',
    ]),
    ...(timing.fast ? task('apply_fast', parameters, atSpeed) : []),
  ];
}

function scanTask({ outputs }: Pins, { cells, lines }: StateAccess): string[] {
  if (cells.length === 0) return [];
  const width = range(cells.length);
  return [
    `reg ${width} unloaded;`,
    ...lines,
    '// Compares what the last cycle captured, and loads the state for the next.',
    ...task(
      'scan',
      [`${width} expected`, `${width} load`],
      ['exchange(load);', checkAll(cells.length, outputs.length, 'unloaded')],
    ),
  ];
}

function* steps(tests: TestSet, pins: Pins, protocol: TestProtocol, { cells }: StateAccess): Generator<string> {
  const pick = reorder(tests.scan, cells);
  for (const step of schedule(tests, pins, protocol)) {
    if (step.kind === 'apply')
      yield `${step.fast ? 'apply_fast' : 'apply'}(${step.test}, ${constant(step.inputs)}, ${constant(step.outputs)});`;
    else yield `scan(${constant(pick(step.unload?.values ?? ''))}, ${constant(pick(step.load?.values ?? ''))});`;
  }
}
