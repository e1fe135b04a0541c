import { Budget, type Diagnostic, type RunOptions, type StopReason } from '@core/diagnostics';
import { selectFaults, type FaultList, type GradedFaults } from '@core/faults';
import type { TestSet } from '@core/patterns';
import type { UnknownCost } from '@dft/scan';
import {
  createReport,
  describeAccess,
  describeSize,
  describeTests,
  formatPercent,
  writeHtmlReport,
  writeReport,
  type Mismatch,
  type Report,
} from '@flow/report';
import { chainsSuffice, readFaultList } from '@io/patterns';
import type { Job, JobResult } from './command.js';
import { readText } from './input.js';
import type { runOptions } from './options.js';
import { runFiles } from './run-files.js';
import type { Subject } from './subject.js';

const MISMATCHES_REPORTED = 100;
const EXAMPLES_REPORTED = 5;
const NO_STIL = 'There is no STIL, because no chain reaches the flip-flops. Insert chains with "tauforge dft scan".';

type RunJob = Job<typeof runOptions>;

export interface TestOutcome {
  readonly tests: TestSet;
  readonly faults: GradedFaults;
  readonly mismatches?: readonly Mismatch[];
  readonly stopped?: StopReason;
  readonly warnings?: readonly Diagnostic[];
  readonly unknowns?: readonly UnknownCost[];
}

/** A subject, with what it took to make it testable. */
export interface Prepared extends Subject {
  readonly overhead?: { readonly area: number; readonly pins: number };
}

async function chooseFaults({ host, options: { faults: path } }: RunJob, { circuit }: Subject): Promise<FaultList> {
  if (path === undefined) return circuit.faults;
  return selectFaults(circuit.faults, readFaultList(await readText(host, path), path, circuit.netlist, circuit.faults));
}

/** A module's name can hold any character, and must not lead out of the folder. */
function defaultFolder(design: string): string {
  return `tauforge-out/${design.replace(/[/\\:*?"<>|\p{Cc}]|^\.+$/gu, '_')}`;
}

/** What every command that makes or grades tests shares: `prepare` the design, do the `work`, and fill the run folder. */
export async function runTests(
  job: RunJob,
  prepare: () => Promise<Prepared>,
  work: (subject: Subject, faults: FaultList, run: RunOptions) => Promise<TestOutcome>,
): Promise<JobResult> {
  const { options, host, origin } = job;
  const budget = new Budget({
    seed: options.seed,
    timeLimit: options['time-limit'],
    signal: host.signal,
    onProgress: host.onProgress,
  });
  const subject = await prepare();
  const {
    circuit,
    trace: { protocol },
  } = subject;
  const list = await chooseFaults(job, subject);
  const path = options.out ?? defaultFolder(circuit.netlist.name);
  await host.checkDestination?.({ kind: 'folder', path });

  const {
    tests,
    faults,
    mismatches = [],
    stopped,
    warnings = [],
    unknowns = [],
  } = await work(subject, list, budget.remaining);
  const files = runFiles(circuit, protocol, tests, faults, list);
  const isReal = chainsSuffice(tests, protocol);
  const costs = unknowns.map(({ cause, names, faults: count }) => ({
    cause,
    count: names.length,
    examples: names.slice(0, EXAMPLES_REPORTED),
    faults: count,
  }));
  const report = createReport({
    ...origin,
    design: describeSize(circuit),
    ...describeTests(tests, faults, isReal ? protocol.chains : []),
    overhead: { area: 0, pins: 0, ...subject.overhead, scanned: tests.scan.length },
    mismatches: mismatches.length,
    stopped,
    warnings: [...subject.warnings, ...warnings],
    details: {
      ...describeAccess(circuit, protocol),
      unknowns: costs.length > 0 ? costs : undefined,
      firstMismatches: mismatches.length > 0 ? mismatches.slice(0, MISMATCHES_REPORTED) : undefined,
      hints: isReal ? undefined : [NO_STIL],
    },
    files: ['report.json', 'report.html', ...Object.keys(files)],
  });
  files['report.html'] = writeHtmlReport(report, circuit.netlist, faults, list);
  files['report.json'] = writeReport(report);
  return { report, output: { kind: 'folder', path, files }, failures: failedChecks(report, options['min-coverage']) };
}

function failedChecks({ coverage, mismatches }: Report, minimumPercent = 0): string[] {
  const failures: string[] = [];
  if (mismatches) failures.push(`simulation contradicts ${mismatches} of the expected values`);
  // The margin is for rounding: 57 of 100 must meet 57%.
  if (coverage && 100 * coverage.fault < minimumPercent - 1e-10)
    failures.push(`fault coverage is ${formatPercent(coverage.fault)}, below the required ${minimumPercent}%`);
  return failures;
}
