import type { Circuit } from '@core/design';
import type { Diagnostic, RunOptions, StopReason } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import type { FaultList, GradedFaults } from '@core/faults';
import type { TestProtocol, TestSet } from '@core/patterns';
import type { UnknownCost } from '@dft/scan';
import type { Mismatch, Report, ReportDetails } from '@flow/report';
import {
  createReport,
  describeAccess,
  describeSize,
  describeTests,
  formatPercent,
  writeHtmlReport,
  writeReport,
  type StateDiagram,
} from '@flow/report/internal';
import type { Periods } from '@io/patterns';
import { chainsSuffice, scansAtSpeed, timingOf } from '@io/patterns/internal';
import type { Job, JobResult } from './command.js';
import type { runOptions } from './options.js';
import { runFiles, runStreams } from './run-files.js';
import { usageError } from './schema.js';
import { loadSubject, type Subject } from './subject.js';

const MISMATCHES_REPORTED = 100;
const EXAMPLES_REPORTED = 5;
const NO_STIL = 'There is no STIL, because no chain reaches the flip-flops. Insert chains with "tauforge dft scan".';
const NO_TIME_TO_SHIFT = 'There is no STIL, because a chain cannot shift between a launch and its fast cycle.';

type RunJob = Job<Omit<typeof runOptions, 'fault'>>;

/** Graded tests, with the circuit that they apply to. */
export interface TestOutcome {
  readonly circuit: Circuit;
  readonly protocol: TestProtocol;
  /** It runs in parallel with `faults`. */
  readonly list: FaultList;
  readonly tests: TestSet;
  readonly faults: GradedFaults;
  readonly mismatches?: readonly Mismatch[];
  readonly stopped?: StopReason;
  /** Those that the subject did not have. The host has been told of them. */
  readonly warnings?: readonly Diagnostic[];
  readonly unknowns?: readonly UnknownCost[];
  /** What it took to make the design testable. */
  readonly overhead?: { readonly area: number; readonly pins: number };
  readonly details?: ReportDetails;
  /** For a method that makes gates of its own and tests only some of their paths: the path faults of those gates. */
  readonly sourcePaths?: number;
  /** For a method that knows the states. */
  readonly diagram?: StateDiagram;
  /** More files for the run folder, by name. */
  readonly files?: Readonly<Record<string, string>>;
}

/** A module's name can hold any character, and must not lead out of the folder. */
function defaultFolder(design: string): string {
  return `tauforge-out/${design.replace(/[/\\:*?"<>|\p{Cc}]|^\.+$/gu, '_')}`;
}

export function startBudget({ options, host }: Job<Pick<typeof runOptions, 'seed' | 'time-limit'>>): Budget {
  const { signal, onProgress, workers } = host;
  return new Budget({ seed: options.seed, timeLimit: options['time-limit'], signal, onProgress, workers });
}

function periodsOf({ options: { 'slow-period': slow = 100, 'fast-period': fast = slow / 10 } }: RunJob): Periods {
  if (fast < slow) return { slow, fast };
  throw usageError(`the fast period, ${fast} ns, is not shorter than the slow one, ${slow} ns`, 'Raise --slow-period.');
}

export function measureOutcome({
  tests,
  faults,
  protocol,
  overhead,
  details,
}: TestOutcome): Required<Pick<Report, 'faults' | 'coverage' | 'tests' | 'overhead'>> {
  return {
    ...describeTests(tests, faults, chainsSuffice(tests, protocol) ? protocol.chains : [], details?.paths?.selection),
    overhead: { area: 0, pins: 0, ...overhead, scanned: tests.scan.length },
  };
}

/** What every command that makes or grades tests shares: `load` the design, do the `work`, and fill the run folder. */
export async function runTests<Own extends RunJob>(
  job: Own,
  work: (job: Own, subject: Subject, run: RunOptions) => Promise<TestOutcome>,
  load: (job: Own) => Promise<Subject> = () => loadSubject(job, job.options['scan-enable']),
): Promise<JobResult> {
  const { options, host, origin } = job;
  const budget = startBudget(job);
  const periods = periodsOf(job);
  const subject = await load(job);
  const path = options.out ?? defaultFolder(subject.circuit.netlist.name);
  await host.checkDestination?.({ kind: 'folder', path });

  const outcome = await work(job, subject, budget.remaining);
  const { circuit, protocol, list, tests, faults, mismatches = [], stopped, warnings = [], unknowns = [] } = outcome;
  const files = { ...runFiles(circuit, protocol, tests, faults, list, periods), ...outcome.files };
  const diagram =
    outcome.diagram ?? (subject.machine && (await import('./state-diagram.js')).diagramOfTable(subject, outcome));
  if (diagram) files['states.json'] = `${JSON.stringify(diagram)}\n`;
  const streams = runStreams(circuit, tests, faults, list);
  for (const [name, pieces] of Object.entries(streams ?? {}))
    Object.defineProperty(files, name, { enumerable: true, get: () => [...pieces()].join('') });
  const { slow, fast } = timingOf(tests, periods);
  const noStil = scansAtSpeed(tests) && protocol.chains.length > 0 ? NO_TIME_TO_SHIFT : NO_STIL;
  const costs = unknowns.map(({ cause, names, faults: count }) => ({
    cause,
    count: names.length,
    examples: names.slice(0, EXAMPLES_REPORTED),
    faults: count,
  }));
  const report = createReport({
    ...origin,
    design: describeSize(circuit),
    ...measureOutcome(outcome),
    mismatches: mismatches.length,
    stopped,
    warnings: [...subject.warnings, ...warnings],
    details: {
      ...describeAccess(circuit, protocol),
      ...outcome.details,
      periods: fast && { slow: slow.period, fast: fast.period },
      unknowns: costs.length > 0 ? costs : undefined,
      firstMismatches: mismatches.length > 0 ? mismatches.slice(0, MISMATCHES_REPORTED) : undefined,
      hints: chainsSuffice(tests, protocol) ? outcome.details?.hints : [...(outcome.details?.hints ?? []), noStil],
    },
    files: ['report.json', 'report.html', ...Object.keys(files)],
  });
  files['report.html'] = writeHtmlReport(report, circuit.netlist, faults, list);
  files['report.json'] = writeReport(report);
  return {
    report,
    output: { kind: 'folder', path, files, streams },
    failures: failedChecks(report, options['min-coverage']),
  };
}

export function isBelow(fraction: number, percent: number): boolean {
  // The margin is for rounding: 57 of 100 must meet 57%.
  return 100 * fraction < percent - 1e-10;
}

function failedChecks({ coverage, mismatches }: Report, minimumPercent = 0): string[] {
  const failures: string[] = [];
  if (mismatches) failures.push(`simulation contradicts ${mismatches} of the expected values`);
  if (coverage && isBelow(coverage.fault, minimumPercent))
    failures.push(`fault coverage is ${formatPercent(coverage.fault)}, below the required ${minimumPercent}%`);
  return failures;
}
