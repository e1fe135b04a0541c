import { gradePathTests } from '@atpg/path-delay';
import type { RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import type { LineFaultModel } from '@core/faults';
import {
  creditChainTest,
  gradeCircuitRandomly,
  gradeCircuitTests,
  pathOptionsFor,
  withLateClocks,
  withStoppedClocks,
  workingInputs,
} from '@dft/scan/internal';
import { gradeBridges } from '@sim/fault';
import { randomDelayTests, randomTests } from '@sim/fault/internal';
import { bridgeOutcome, chooseBridges } from '../bridge-choice.js';
import type { Job, JobResult } from '../command.js';
import { chooseFaults } from '../fault-choice.js';
import { NO_VCD, readTests } from '../given-tests.js';
import type { fsimOptions } from '../definitions/fsim.js';
import { choosePaths, pathOutcome } from '../path-choice.js';
import { strayOption, usageError } from '../schema.js';
import type { Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type FsimJob = Job<typeof fsimOptions>;
type Graded = Omit<TestOutcome, 'circuit' | 'protocol' | 'list'>;

const PATH_OPTIONS = ['paths', 'sensitize', 'delays', 'launch', 'hold-inputs', 'mask-outputs'] as const;
/** Random tests for paths and bridges are all held at once. */
const MOST_RANDOM_VALUES = 100_000_000;
const LEAST_VALUES_PER_TEST = 100;

/** Bridges take the tests of stuck-at faults, and paths those of transition faults. */
const LINE_MODELS = {
  'stuck-at': {
    withClocks: withStoppedClocks,
    makeRandom: randomTests,
    held: (subject: Subject) => subject.constraints,
  },
  transition: {
    withClocks: withLateClocks,
    makeRandom: randomDelayTests,
    held: (subject: Subject) => workingInputs(subject.circuit, subject),
  },
};

async function gradeFile(
  job: FsimJob,
  subject: Subject,
  model: LineFaultModel,
  faults: Int32Array,
  run: RunOptions,
): Promise<Graded> {
  const budget = new Budget(run);
  const { tests, warnings } = await readTests(job, subject, model === 'transition');
  return { ...(await gradeCircuitTests(subject.circuit, tests, { ...budget.remaining, model, faults })), warnings };
}

/** The tests in the file, checked against their expected values, or random ones. Paths and bridges need them all at once. */
async function givenTests(
  job: FsimJob,
  subject: Subject,
  model: LineFaultModel,
  run: RunOptions,
): Promise<Omit<Graded, 'faults'>> {
  const { random, scan, seed, fault } = job.options;
  if (random === undefined) return gradeFile(job, subject, model, new Int32Array(), run);
  const { netlist } = subject.circuit;
  const width = netlist.inputs.length + netlist.outputs.length + netlist.flipFlops.length;
  const most = Math.floor(MOST_RANDOM_VALUES / Math.max(width, LEAST_VALUES_PER_TEST));
  if (random > most)
    throw usageError(`--random ${random} is too many for ${fault} faults of this design`, `Give at most ${most}.`);
  const { makeRandom, held } = LINE_MODELS[model];
  return { tests: makeRandom(netlist, random, { seed, scan, constraints: held(subject) }) };
}

async function gradeLines(
  job: FsimJob,
  subject: Subject,
  model: LineFaultModel,
  run: RunOptions,
): Promise<TestOutcome> {
  const { random, scan = 'full' } = job.options;
  const { circuit, trace } = subject;
  const { withClocks, held } = LINE_MODELS[model];
  const list = await chooseFaults(job, circuit, model);
  const graded = await withClocks(circuit, list.faults, (faults): Promise<Graded> =>
    random === undefined
      ? gradeFile(job, subject, model, faults, run)
      : gradeCircuitRandomly(circuit, random, { ...run, model, scan, faults, constraints: held(subject) }),
  );
  return { ...graded, circuit, protocol: trace.protocol, list };
}

async function gradeStuckAt(job: FsimJob, subject: Subject, run: RunOptions): Promise<TestOutcome> {
  const outcome = await gradeLines(job, subject, 'stuck-at', run);
  if (outcome.protocol.chains.length > 0) creditChainTest(subject.trace, outcome.tests, outcome.list, outcome.faults);
  return outcome;
}

async function gradeShorts(job: FsimJob, subject: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  const { circuit, trace } = subject;
  const bridges = await chooseBridges(job, circuit);
  const given = await givenTests(job, subject, 'stuck-at', budget.remaining);
  const { tests, faults, stopped } = await gradeBridges(circuit.netlist, given.tests, bridges, budget.remaining);
  return { ...given, ...bridgeOutcome(circuit, faults), circuit, protocol: trace.protocol, tests, faults, stopped };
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

/** The paths are selected as if every flip-flop were scanned, so that no test can detect one that was left out. */
async function gradePaths(job: FsimJob, subject: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  const { circuit, trace, constraints } = subject;
  const { random } = job.options;
  const selection = await choosePaths(job, subject, { trace, constraints, scanned: circuit.netlist.flipFlops });
  const given = await givenTests(job, subject, 'transition', budget.remaining);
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

const GRADERS: Readonly<Record<FsimJob['options']['fault'], typeof gradeStuckAt>> = {
  'stuck-at': gradeStuckAt,
  transition: (job, subject, run) => gradeLines(job, subject, 'transition', run),
  'path-delay': gradePaths,
  bridging: gradeShorts,
};

function checkOptions({ arguments: files, options }: FsimJob): void {
  const { random, fault } = options;
  if (files.length === 0 && random === undefined)
    throw usageError('fsim needs either PATTERNS or --random', 'Give a pattern file or --random N.');
  if (random !== undefined && (options['vcd-scope'] ?? options['vcd-clock']) !== undefined)
    throw usageError('--random reads no VCD file', NO_VCD);
  const stray = (fault === 'path-delay' ? (['faults'] as const) : PATH_OPTIONS).find((name) => options[name]);
  if (stray) throw strayOption(stray, fault, 'path-delay');
  if (options.bridges && (fault !== 'bridging' || options.faults))
    throw usageError('--bridges samples bridging faults', 'Pass --fault bridging and no --faults, or leave it out.');
}

export function run(job: FsimJob): Promise<JobResult> {
  checkOptions(job);
  return runTests(job, GRADERS[job.options.fault]);
}
