import { Budget, type Diagnostic, type RunOptions, type StopReason } from '@core/diagnostics';
import type { GradedFaults } from '@core/faults';
import type { Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import {
  createReport,
  describeDesign,
  describeTests,
  formatPercent,
  writeReport,
  type Mismatch,
  type Report,
} from '@flow/report';
import { writeBench } from '@io/netlist';
import { writeFaults, writePatterns } from '@io/patterns';
import type { Job, JobResult } from './command.js';
import { readDesign } from './input.js';
import type { runOptions } from './options.js';

const MISMATCHES_REPORTED = 100;

export interface TestOutcome {
  readonly tests: TestSet;
  readonly faults: GradedFaults;
  readonly mismatches?: readonly Mismatch[];
  readonly stopped?: StopReason;
  readonly warnings?: readonly Diagnostic[];
}

/** What every command that makes or grades tests shares: read the design, do the `work`, and fill the run folder. */
export async function runTests(
  { arguments: [designPath], options, host, origin }: Job<typeof runOptions>,
  work: (netlist: Netlist, run: RunOptions) => Promise<TestOutcome>,
): Promise<JobResult> {
  const { signal, onProgress } = host;
  const budget = new Budget({ seed: options.seed, timeLimit: options['time-limit'], signal, onProgress });
  const { netlist, warnings } = await readDesign(host, designPath);
  const path = options.out ?? `tauforge-out/${netlist.name}`;
  await host.checkDestination?.({ kind: 'folder', path });

  const outcome = await work(netlist, budget.remaining);
  const { tests, faults, mismatches = [], stopped } = outcome;
  const files = {
    'patterns.txt': writePatterns(tests),
    'faults.tsv': writeFaults(netlist, faults),
    'design.bench': writeBench(netlist),
  };
  const report = createReport({
    ...origin,
    design: describeDesign(netlist),
    ...describeTests(tests, faults),
    mismatches: mismatches.length,
    stopped,
    warnings: [...warnings, ...(outcome.warnings ?? [])],
    details: mismatches.length > 0 ? { firstMismatches: mismatches.slice(0, MISMATCHES_REPORTED) } : {},
    files: ['report.json', ...Object.keys(files)],
  });
  return {
    report,
    output: { kind: 'folder', path, files: { ...files, 'report.json': writeReport(report) } },
    failures: failedChecks(report, options['min-coverage']),
  };
}

function failedChecks({ coverage, mismatches }: Report, minimumPercent = 0): string[] {
  const failures: string[] = [];
  if (mismatches) failures.push(`simulation contradicts ${mismatches} of the expected values`);
  // The margin is for rounding: 57 of 100 must meet 57%.
  if (coverage && 100 * coverage.fault < minimumPercent - 1e-10)
    failures.push(`fault coverage is ${formatPercent(coverage.fault)}, below the required ${minimumPercent}%`);
  return failures;
}
