import { InputError, usageError, type Diagnostic } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import { accessOf, type TestProtocol, type TestSet } from '@core/patterns';
import type { FaultModel, TestModel } from '@dft/model';
import { checkCompressed } from '@dft/model/internal';
import type { SourceFile } from '@io/netlist';
import { refuseOtherFormat } from '@io/netlist/internal';
import {
  readAtalantaPatterns,
  readPatterns,
  readStil,
  readVcd,
  type RunProtocol,
  type StilOptions,
  type VcdOptions,
} from '@io/patterns';
import {
  implicitPulse,
  isFanPatterns,
  isMemoryFile,
  isNativePatterns,
  isStil,
  isVcd,
  isVectorTable,
  locateTest,
  readFanPatterns,
  readMemoryFile,
  readVectorTable,
  type IdleInputs,
} from '@io/patterns/internal';
import { simulateTests } from '@sim/fault';
import { checkActivity } from './idle-tests.js';
import { inferTesterDrive } from './tester-drive.js';

export interface ReadTestsOptions extends StilOptions {
  /** Whether rows of bits are scan tests (the default) or one sequence. Any other form is checked against this. */
  readonly scan?: 'full' | 'none';
  readonly vcd?: VcdOptions;
  /** What the tests are to be graded for. For delay faults, a sequence without timing runs at the rated clock. */
  readonly faultModel?: Pick<FaultModel, 'needsFastCycles'>;
  /** That of the run which wrote the file. */
  readonly protocol?: RunProtocol;
}

export interface ReadTests {
  readonly tests: TestSet;
  readonly warnings: readonly Diagnostic[];
}

const NO_FAST_CYCLE: Diagnostic = {
  severity: 'warning',
  code: 'no-fast-cycle',
  message: 'no test has a fast cycle after its first, so none can detect a delay fault',
  remedy: 'Mark cycles as "fast" in patterns.txt, or pass --scan none if rows of bits are one sequence.',
};

/** A sequence without scan is taken to run at the rated clock throughout. */
function atSpeed(set: TestSet): TestSet {
  if (set.scan.length > 0) return set;
  return { ...set, tests: set.tests.map((test) => test.map((cycle) => ({ ...cycle, fast: true }))) };
}

function withEveryOutput(netlist: Netlist, tests: TestSet): TestSet {
  const { outputs } = accessOf(netlist);
  const unknown = 'X'.repeat(outputs.length);
  const widened = tests.tests.map((cycles) => cycles.map((cycle) => ({ ...cycle, outputs: unknown })));
  return simulateTests(netlist, { ...tests, outputs, tests: widened });
}

/** An expected capture needs an unload, for which there is no time between a launch and its fast cycle. */
function withLastCapture(set: TestSet): TestSet {
  const capture = 'X'.repeat(set.scan.length);
  const tests = set.tests.map((test) =>
    test.map((cycle, at) => (at < test.length - 1 ? { ...cycle, capture } : cycle)),
  );
  return { ...set, tests };
}

function checkScan({ flipFlops }: Netlist, tests: TestSet, scan: ReadTestsOptions['scan']): void {
  if (!scan || tests.scan.length === (scan === 'full' ? flipFlops.length : 0)) return;
  const message = `--scan ${scan} contradicts the patterns, which scan ${tests.scan.length} of ${flipFlops.length} flip-flops`;
  throw usageError(message, 'Leave out --scan: this file says what it scans.');
}

/** As one sequence from an unknown state, compressed tests would get other verdicts than their run gave them. */
function refuseCompressedStil({ inputs, tests }: TestSet, { codec }: TestProtocol, file: string): void {
  const enable = codec ? inputs.indexOf(codec.enable) : -1;
  if (!tests.some((test) => test.some((cycle) => cycle.inputs[enable] === '1'))) return;
  throw new InputError({
    code: 'unsupported-stil',
    message: 'these tests are compressed, and STIL has only their bits at the pins, not the values of the scan cells',
    remedy: 'Give the patterns.txt of the same run, which has the same tests.',
    location: { file },
  });
}

/** Tests do not list an implicit clock, but design.v has a port for it. */
function withClockPort(set: TestSet, { clocks }: TestModel, protocol?: RunProtocol): TestSet {
  const clock = protocol?.implicitClock;
  if (!protocol || clock === undefined || !clocks.includes(clock) || set.inputs.includes(clock)) return set;
  const pulseOf = implicitPulse(set, protocol);
  const tests = set.tests.map((test) =>
    test.map((cycle) => ({ ...cycle, inputs: cycle.inputs + pulseOf(cycle.inputs) })),
  );
  return { ...set, inputs: [...set.inputs, clock], tests };
}

/** A chip is tested with its power on, whatever the file says of the supplies. */
function powered(set: TestSet, { supplies }: TestModel): TestSet {
  if (supplies.size === 0) return set;
  const inputs = [...new Set([...set.inputs, ...supplies.keys()])];
  const tests = set.tests.map((test) =>
    test.map((cycle) => ({
      ...cycle,
      inputs: inputs.map((name, column) => supplies.get(name) ?? cycle.inputs[column]).join(''),
    })),
  );
  return { ...set, inputs, tests };
}

function idleInputs({ circuit, clocks, constraints, supplies, access: { trace } }: TestModel): IdleInputs {
  const { names } = circuit.netlist;
  const level = (value: number): '0' | '1' => (value === 1 ? '1' : '0');
  return new Map<string, '0' | '1' | 'X'>([
    ...trace.protocol.chains.map(({ input }) => [input, 'X'] as const),
    ...clocks.map((name) => [name, level(Number(name !== names[circuit.scanClock ?? -1]))] as const),
    ...Array.from(trace.enables, ([net, value]) => [names[net], level(1 - value)] as const),
    ...[...constraints, ...supplies].map(([name, value]) => [name, level(value)] as const),
  ]);
}

function readForm(
  { file, text }: SourceFile,
  model: TestModel,
  { scan, vcd = {}, protocol, include }: ReadTestsOptions,
): ReadTests & { isUntimed?: boolean } {
  const [{ circuit }, { trace }] = [model, model.access];
  const { netlist } = circuit;
  if (isVcd(text)) {
    const { tests: dumped, hasResponses } = readVcd(text, file, circuit, trace.protocol, vcd);
    const tests = inferTesterDrive(circuit, powered(dumped, model));
    checkScan(netlist, tests, scan);
    return { tests: hasResponses ? tests : withEveryOutput(netlist, tests), warnings: [], isUntimed: true };
  }
  if ((vcd.scope ?? vcd.clock) !== undefined)
    throw usageError(`${file} is no VCD file`, 'Leave out --vcd-scope and --vcd-clock.');
  const clocked = (tests: TestSet): TestSet => powered(withClockPort(tests, model, protocol), model);
  if (isNativePatterns(text) || isStil(text)) {
    const shift = new Map([...trace.protocol.shift].filter(([name]) => !model.supplies.has(name)));
    // The STIL of a JTAG port or a codec says nothing of the chains behind it, and is one long sequence at the pins.
    const chains = (trace.protocol.jtag ?? trace.protocol.codec) ? [] : trace.protocol.chains;
    const { tests, warnings } = isStil(text)
      ? readStil(text, file, circuit, { ...trace.protocol, shift, chains }, { include })
      : { tests: readPatterns(text, file, circuit), warnings: [] };
    if (isStil(text)) refuseCompressedStil(tests, trace.protocol, file);
    else checkCompressed(tests, trace.protocol, (test) => locateTest(text, file, test));
    checkScan(netlist, tests, scan);
    return { tests: clocked(tests), warnings };
  }
  if (isFanPatterns(text)) {
    const { tests, hasResponses, warnings } = readFanPatterns(text, file, circuit, trace.protocol, idleInputs(model));
    checkScan(netlist, tests, scan);
    return { tests: hasResponses ? clocked(tests) : withLastCapture(simulateTests(netlist, clocked(tests))), warnings };
  }
  refuseOtherFormat(text, file, 'patterns');
  if (isVectorTable(text, circuit)) {
    const { tests, hasResponses, warnings } = readVectorTable(text, file, circuit, idleInputs(model), scan);
    checkScan(netlist, tests, scan);
    return {
      tests: hasResponses ? clocked(tests) : withEveryOutput(netlist, clocked(tests)),
      warnings,
      isUntimed: true,
    };
  }
  const rows = (isMemoryFile(text, file) ? readMemoryFile : readAtalantaPatterns)(
    text,
    file,
    circuit,
    scan ?? (protocol?.access === 'pins' && netlist.flipFlops.length > 0 ? 'none' : 'full'),
  );
  const tests = clocked(rows.tests);
  return { tests: rows.hasResponses ? tests : simulateTests(netlist, tests), warnings: rows.warnings, isUntimed: true };
}

/**
 * Reads tests for a model from `patterns.txt`, STIL, VCD, a table under the names of its ports, a file for `$readmemb` or from
 * FAN_ATPG, or rows of bits. Throws a located `InputError`.
 */
export function readTests(source: SourceFile, model: TestModel, options: ReadTestsOptions = {}): ReadTests {
  const read = readForm(source, model, options);
  const warnings = [...read.warnings, ...checkActivity(model, read.tests)];
  if (!options.faultModel?.needsFastCycles) return { tests: read.tests, warnings };
  const tests = read.isUntimed ? atSpeed(read.tests) : read.tests;
  const launches = tests.tests.some((test) => test.slice(1).some(({ fast }) => fast));
  return { tests, warnings: launches ? warnings : [...warnings, NO_FAST_CYCLE] };
}
