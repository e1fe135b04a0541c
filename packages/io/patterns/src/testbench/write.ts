import type { Circuit } from '@core/design';
import type { JtagPort, TestProtocol, TestSet } from '@core/patterns';
import { verilogNames, type VerilogNames } from '@io/netlist/internal';
import { compressedScans } from '../codec/scans.js';
import { fingerprintOf } from '../fingerprint.js';
import { timingOf, waveformChooser, type Periods, type Timing } from '../periods.js';
import { pinsOfCircuit, type Pins } from '../pins.js';
import { chainsSuffice, maskOf, reorder, schedule, shiftInputs, type Apply } from '../schedule.js';
import { appliedTests, testbenchStep } from '../self-test.js';
import { stepsAtPins } from '../steps.js';
import type { StateAccess } from './access.js';
import { applyTaskOf, clocking, timedTasks } from './clocking.js';
import { compactedSignals, compressedScanTask } from './compressed.js';
import { accessDirectly } from './direct.js';
import { instantiate } from './instance.js';
import { PortAccess } from './jtag.js';
import { loadInParallel } from './parallel.js';
import { accessByShifting } from './shifting.js';
import { constant, indent, isChosen, print, range, task } from './text.js';

/** The `lines` declare the tasks for scanning, and the `calls` apply the tests. */
interface Program extends StateAccess {
  readonly calls: readonly string[];
  /** What else the log can name, after the outputs and the cells. */
  readonly signals?: readonly string[];
}

const MISMATCHES_SHOWN = 100;
const NO_ACCESS: StateAccess = { cells: [], lines: [], settle: [] };

/**
 * The text of `testbench.v`: self-checking Verilog-2001 for the design as `writeVerilog` writes it. It shifts if the
 * chains reach every scanned flip-flop, and otherwise loads the flip-flops directly.
 */
export function writeTestbench(circuit: Circuit, tests: TestSet, protocol: TestProtocol, periods?: Periods): string {
  return testbenchOf(circuit, appliedTests(tests, protocol), protocol, periods);
}

function testbenchOf(circuit: Circuit, tests: TestSet, protocol: TestProtocol, periods?: Periods): string {
  const { selfTest } = protocol;
  const names = verilogNames(circuit.design);
  const pins = pinsOfCircuit(circuit, protocol);
  const timing = timingOf(tests, periods, protocol.clocks);
  const waveformOf = waveformChooser(tests, timing);
  const apply = ({ test, cycle, inputs, outputs }: Apply): string => {
    const call = `${applyTaskOf(waveformOf(test, cycle))}(${test}, ${constant(inputs)}, ${constant(outputs)});`;
    const isStep = selfTest && test === tests.tests.length - 1;
    return isStep ? testbenchStep(selfTest, cycle, call, circuit.design, names) : call;
  };
  const access = protocol.jtag
    ? throughPort(tests, pins, protocol, protocol.jtag, apply)
    : throughState(tests, pins, protocol, chooseAccess(circuit, tests, protocol, pins, names), apply);
  const body = [
    `localparam ${range(pins.inputs.length)} CLOCKS = ${constant(pins.inputs.map((pin) => Number(pin.isClock)).join(''))};`,
    `reg ${range(pins.inputs.length)} stimulus;`,
    `wire ${range(pins.inputs.length)} driven = stimulus;`,
    `wire ${range(pins.outputs.length)} response;`,
    'integer pattern, cycle = 0, mismatches = 0, at;',
    `integer first = 0, last = ${tests.tests.length - 1}, shown = ${MISMATCHES_SHOWN}, applied = 0;`,
    'reg parallel = 0, captured = 0;',
    '',
    ...instantiate(circuit, pins, names),
    ...reporting([
      ...pins.outputs.map((pin) => pin.name),
      ...access.cells.map((cell) => `scan cell ${cell}`),
      ...(access.signals ?? []),
    ]),
    ...cycleTasks(pins, access, timing),
    ...access.lines,
    'initial begin',
    ...indent([
      'at = $value$plusargs("first=%d", first);',
      'at = $value$plusargs("last=%d", last);',
      'at = $value$plusargs("mismatches=%d", shown);',
      'parallel = $test$plusargs("parallel");',
      ...(access.start ?? []),
      `$write("Tauforge run ${fingerprintOf(tests)}: patterns %0d to %0d", first, last);`,
      'if (parallel) $display(", loaded in parallel"); else $display;',
      ...access.calls,
      ...(tests.tests.length > 0
        ? ['if (applied == 0) $display("FAIL: no pattern lies between +first and +last");']
        : []),
      `${tests.tests.length > 0 ? 'else ' : ''}if (mismatches == 0) $display("PASS: %0d patterns", ${selfTest?.patterns ?? 'applied'});`,
      `else $display("FAIL: %0d mismatches in %0d patterns", mismatches, ${selfTest?.patterns ?? 'applied'});`,
    ]),
    'end',
  ];
  return [
    '// Written by Tauforge. Simulate it with design.v and the models of its cells; the last line says PASS or FAIL.',
    '// It takes +parallel (load the chains without shifting), +first=N, +last=N and +mismatches=N (0 prints all).',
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
        'if (shown == 0 || mismatches <= shown) begin',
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
  const cycle = [
    'cycle = its_pattern === pattern ? cycle + 1 : 0;',
    'if (cycle == 0) applied = applied + 1;',
    'pattern = its_pattern;',
    'stimulus = inputs & ~CLOCKS;',
    ...(settle.length > 0 ? ['fork', ...indent([...settle, '#(strobe);']), 'join'] : ['#(strobe);']),
    checkAll(outputs.length, 0, 'response'),
    'pulse(inputs);',
  ];
  return [
    ...clocking(timing, values),
    ...task('apply', parameters, [
      `captured = ${isChosen('its_pattern')};`,
      'if (captured) begin',
      ...indent(cycle),
      'end',
    ]),
    ...timedTasks(timing, parameters, 'apply(its_pattern, inputs, expected);'),
  ];
}

function scanTask({ outputs }: Pins, { cells, lines }: StateAccess): string[] {
  if (cells.length === 0) return [];
  const width = range(cells.length);
  const compare = checkAll(cells.length, outputs.length, 'unloaded');
  return [
    `reg ${width} unloaded;`,
    ...lines,
    '// Compares what the last cycle captured, and loads the state for the next.',
    ...task(
      'scan',
      ['integer next_pattern', `${width} expected`, `${width} load`],
      [`if (captured || ${isChosen('next_pattern')}) exchange(load);`, `if (captured) ${compare}`],
    ),
  ];
}

function chooseAccess(
  circuit: Circuit,
  tests: TestSet,
  protocol: TestProtocol,
  pins: Pins,
  names: VerilogNames,
): StateAccess {
  if (tests.scan.length === 0) return NO_ACCESS;
  return chainsSuffice(tests, protocol)
    ? accessByShifting(pins, protocol, loadInParallel(circuit, protocol, names, moduleName(circuit)))
    : accessDirectly(circuit, tests.scan, names);
}

function throughState(
  tests: TestSet,
  pins: Pins,
  protocol: TestProtocol,
  access: StateAccess,
  apply: (step: Apply) => string,
): Program {
  const pick = reorder(tests.scan, access.cells);
  const codec = tests.tests.some((test) => test.at(0)?.mask !== undefined) ? protocol.codec : undefined;
  const scans = codec && compressedScans(codec, protocol.chains, tests);
  const calls = Array.from(schedule(tests, pins, protocol), (step) => {
    if (step.kind === 'apply') return apply(step);
    const [expected, load] = [step.unload, step.load].map((state) => constant(pick(state?.values ?? '')));
    const states = `${step.load?.test ?? -1}, ${expected}, ${load}`;
    if (!scans || maskOf(step) === undefined) return `scan(${states});`;
    const { entering, leaving = entering.map(({ length }) => 'X'.repeat(length)) } = scans.streamsOf(step);
    return `scan_compressed(${states}, ${constant(leaving.join(''))}, ${constant(entering.join(''))});`;
  });
  const lines = scanTask(pins, access);
  if (!codec) return { ...access, lines, calls };
  lines.push(...compressedScanTask(pins, protocol, codec, access.cells.length));
  return { ...access, lines, calls, signals: compactedSignals(pins, protocol, codec) };
}

function throughPort(
  tests: TestSet,
  pins: Pins,
  protocol: TestProtocol,
  jtag: JtagPort,
  apply: (step: Apply) => string,
): Program {
  const port = new PortAccess(pins, protocol.chains[0], protocol.codec);
  return {
    cells: port.cells,
    lines: port.tasks(shiftInputs(pins, protocol), jtag.pins.tms),
    settle: [],
    start: port.start,
    signals: protocol.codec && compactedSignals(pins, protocol, protocol.codec),
    calls: Array.from(stepsAtPins(tests, pins, protocol), (step) =>
      step.kind === 'apply' ? apply(step) : port.call(step),
    ),
  };
}
