import { gradePathTests } from '@atpg/path-delay';
import type { Diagnostic, RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import type { Netlist } from '@core/netlist';
import { accessOf, type TestSet } from '@core/patterns';
import { creditChainTest, pathOptionsFor, withLateClocks, withStoppedClocks, workingInputs } from '@dft/scan/internal';
import { readPatterns, readAtalantaPatterns, readStil, readVcd } from '@io/patterns';
import { isNativePatterns, isStil, isVcd } from '@io/patterns/internal';
import { gradeBridges, gradeRandomTests, gradeTests, simulateTests } from '@sim/fault';
import { randomDelayTests, randomTests } from '@sim/fault/internal';
import { bridgeOutcome, chooseBridges } from '../bridge-choice.js';
import type { Job, JobResult } from '../command.js';
import { chooseFaults } from '../fault-choice.js';
import { readText, warn } from '../input.js';
import type { fsimOptions } from '../definitions/fsim.js';
import { choosePaths, pathOutcome } from '../path-choice.js';
import { usageError } from '../schema.js';
import { loadSubject, type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type FsimJob = Job<typeof fsimOptions>;
type Graded = Omit<TestOutcome, 'circuit' | 'protocol' | 'list'>;

const PATH_OPTIONS = ['paths', 'sensitize', 'delays', 'launch', 'hold-inputs', 'mask-outputs'] as const;
/** Random tests for paths and bridges are all held at once. */
const MOST_RANDOM_VALUES = 100_000_000;
const LEAST_VALUES_PER_TEST = 100;
const NO_VCD = 'Leave out --vcd-scope and --vcd-clock.';
const NO_FAST_CYCLE: Diagnostic = {
  severity: 'warning',
  code: 'no-fast-cycle',
  message: 'no test has a fast cycle after its first, so none can detect a delay fault',
  remedy: 'Mark cycles as "fast" in patterns.txt, or pass --scan none if rows of bits are one sequence.',
};

export function run(job: FsimJob): Promise<JobResult> {
  const { random, scan = 'full', fault: model } = job.options;
  if (job.arguments.length === 0 && random === undefined)
    throw usageError('fsim needs either PATTERNS or --random', 'Give a pattern file or --random N.');
  if (random !== undefined && (job.options['vcd-scope'] ?? job.options['vcd-clock']) !== undefined)
    throw usageError('--random reads no VCD file', NO_VCD);
  const stray = (model === 'path-delay' ? (['faults'] as const) : PATH_OPTIONS).find((name) => job.options[name]);
  if (stray)
    throw usageError(
      `--${stray} is not for grading ${model} faults`,
      stray === 'faults' ? 'Give the list with --paths.' : 'Leave it out, or pass --fault path-delay.',
    );
  if (job.options.bridges && (model !== 'bridging' || job.options.faults))
    throw usageError('--bridges samples bridging faults', 'Pass --fault bridging and no --faults, or leave it out.');
  return runTests(
    job,
    () => loadSubject(job, job.options['scan-enable']),
    async (subject, options) => {
      if (model === 'path-delay') return gradePaths(job, subject, options);
      if (model === 'bridging') return gradeShorts(job, subject, options);
      const { circuit, trace } = subject;
      const isDelay = model !== 'stuck-at';
      const constraints = isDelay ? workingInputs(circuit, subject) : subject.constraints;
      const list = await chooseFaults(job, circuit, model);
      const outcome = await (isDelay ? withLateClocks : withStoppedClocks)(
        circuit,
        list.faults,
        (faults): Promise<Graded> =>
          random === undefined
            ? gradeFile(job, subject, faults, options)
            : gradeRandomTests(circuit.netlist, random, { ...options, model, scan, faults, constraints }),
      );
      if (!isDelay && trace.protocol.chains.length > 0) creditChainTest(trace, outcome.tests, list, outcome.faults);
      return { ...outcome, circuit, protocol: trace.protocol, list };
    },
  );
}

async function gradeFile(job: FsimJob, subject: Subject, faults: Int32Array, options: RunOptions): Promise<Graded> {
  const budget = new Budget(options);
  const model = ['stuck-at', 'bridging'].includes(job.options.fault) ? 'stuck-at' : 'transition';
  const read = await readTests(job, subject);
  const tests = model !== 'stuck-at' && read.isUntimed ? atSpeed(read.tests) : read.tests;
  const launches = tests.tests.some((test) => test.slice(1).some(({ fast }) => fast));
  const warnings = [...read.warnings, ...(model === 'stuck-at' || launches ? [] : [NO_FAST_CYCLE])];
  warn(job.host, warnings);
  return { ...(await gradeTests(subject.circuit.netlist, tests, { ...budget.remaining, model, faults })), warnings };
}

function heldRandomTests({ options: { scan, seed, fault } }: FsimJob, subject: Subject, count: number): TestSet {
  const { netlist } = subject.circuit;
  const width = netlist.inputs.length + netlist.outputs.length + netlist.flipFlops.length;
  const most = Math.floor(MOST_RANDOM_VALUES / Math.max(width, LEAST_VALUES_PER_TEST));
  if (count > most)
    throw usageError(`--random ${count} is too many for ${fault} faults of this design`, `Give at most ${most}.`);
  if (fault === 'bridging') return randomTests(netlist, count, { seed, scan, constraints: subject.constraints });
  return randomDelayTests(netlist, count, { seed, scan, constraints: workingInputs(subject.circuit, subject) });
}

/** Keeps only the tests that a fault names. */
function keepUseful({ tests, faults }: Pick<Graded, 'tests' | 'faults'>): Pick<Graded, 'tests' | 'faults'> {
  const useful = [...new Set(faults.test)].filter((test) => test >= 0).sort((a, b) => a - b);
  const places = new Map(useful.map((test, place) => [test, place]));
  return {
    tests: { ...tests, tests: useful.map((test) => tests.tests[test]) },
    faults: { ...faults, test: faults.test.map((test) => places.get(test) ?? -1) },
  };
}

async function givenTests(job: FsimJob, subject: Subject, run: RunOptions): Promise<Omit<Graded, 'faults'>> {
  const { random } = job.options;
  if (random !== undefined) return { tests: heldRandomTests(job, subject, random) };
  // Grading no fault checks the expected values.
  return gradeFile(job, subject, new Int32Array(), run);
}

async function gradeShorts(job: FsimJob, subject: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  const { circuit, trace } = subject;
  const bridges = await chooseBridges(job, circuit);
  const given = await givenTests(job, subject, budget.remaining);
  const { tests, faults, stopped } = await gradeBridges(circuit.netlist, given.tests, bridges, budget.remaining);
  return { ...given, ...bridgeOutcome(circuit, faults), circuit, protocol: trace.protocol, tests, faults, stopped };
}

/** The paths are selected as if every flip-flop were scanned, so that no test can detect one that was left out. */
async function gradePaths(job: FsimJob, subject: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  const { circuit, trace, constraints } = subject;
  const { random } = job.options;
  const selection = await choosePaths(job, subject, { trace, constraints, scanned: circuit.netlist.flipFlops });
  const given = await givenTests(job, subject, run);
  const graded = await gradePathTests(circuit.netlist, given.tests, {
    ...pathOptionsFor(circuit, selection.options),
    ...budget.remaining,
  });
  const { tests, faults } = random !== undefined && given.tests.tests.length > 1 ? keepUseful(graded) : graded;
  const { warnings, ...paths } = pathOutcome(subject, faults, selection);
  const { mismatches, warnings: earlier = [] } = given;
  return {
    ...paths,
    circuit,
    protocol: trace.protocol,
    tests,
    faults,
    mismatches,
    stopped: graded.stopped,
    warnings: [...warnings, ...earlier],
  };
}

/** A sequence without scan is taken to run at the rated clock throughout. */
function atSpeed(set: TestSet): TestSet {
  if (set.scan.length > 0) return set;
  return { ...set, tests: set.tests.map((test) => test.map((cycle) => ({ ...cycle, fast: true }))) };
}

async function readTests(
  { arguments: [path], options: { scan, 'vcd-scope': scope, 'vcd-clock': clock }, host }: FsimJob,
  { circuit, trace }: Subject,
): Promise<{ tests: TestSet; warnings: readonly Diagnostic[]; isUntimed?: boolean }> {
  const { netlist } = circuit;
  const text = await readText(host, path);
  if (isVcd(text)) {
    const { tests, hasResponses } = readVcd(text, path, circuit, trace.protocol, { scope, clock });
    if (scan) checkScan(netlist, tests, scan);
    return { tests: hasResponses ? tests : withEveryOutput(netlist, tests), warnings: [], isUntimed: true };
  }
  if ((scope ?? clock) !== undefined) throw usageError(`${path} is no VCD file`, NO_VCD);
  if (isNativePatterns(text) || isStil(text)) {
    const read = isStil(text)
      ? readStil(text, path, circuit, trace.protocol)
      : { tests: readPatterns(text, path, netlist), warnings: [] };
    if (scan) checkScan(netlist, read.tests, scan);
    return read;
  }
  const { tests, hasResponses, warnings } = readAtalantaPatterns(text, path, netlist, scan ?? 'full');
  return { tests: hasResponses ? tests : simulateTests(netlist, tests), warnings, isUntimed: true };
}

function withEveryOutput(netlist: Netlist, tests: TestSet): TestSet {
  const { outputs } = accessOf(netlist);
  const unknown = 'X'.repeat(outputs.length);
  const widened = tests.tests.map((cycles) => cycles.map((cycle) => ({ ...cycle, outputs: unknown })));
  return simulateTests(netlist, { ...tests, outputs, tests: widened });
}

function checkScan({ flipFlops }: Netlist, tests: TestSet, scan: 'full' | 'none'): void {
  if (tests.scan.length === (scan === 'full' ? flipFlops.length : 0)) return;
  const message = `--scan ${scan} contradicts the patterns, which scan ${tests.scan.length} of ${flipFlops.length} flip-flops`;
  throw usageError(message, 'Leave out --scan: this file says what it scans.');
}
