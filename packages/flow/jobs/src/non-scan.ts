// What the methods share that add logic to any sequential design, and test it with one sequence.
import type { Circuit } from '@core/design';
import type { RunOptions } from '@core/diagnostics';
import type { NonScanOptions, NonScanResult } from '@dft/scan';
import type { ReportDetails } from '@flow/report';
import type { Job } from './command.js';
import type { MethodModule } from './define.js';
import { chooseVerdicts } from './fault-choice.js';
import type { nonScanOptions } from './options.js';
import { namedConstraints, unscannedProtocol, type Subject } from './subject.js';
import { runTests, type TestOutcome } from './test-run.js';

type Insert = (circuit: Circuit, options: NonScanOptions) => Promise<NonScanResult<ReportDetails>>;
type NonScanMethod = MethodModule<typeof nonScanOptions>;

export async function applyWithoutScan(
  job: Job<typeof nonScanOptions>,
  subject: Subject,
  run: RunOptions,
  insert: Insert,
): Promise<TestOutcome> {
  const { effort, clock: clocks } = job.options;
  const options = { ...run, effort, clocks, library: subject.library, constraints: namedConstraints(subject) };
  const result = await chooseVerdicts(job, () => insert(subject.circuit, options));
  return { ...result, protocol: unscannedProtocol(result.circuit) };
}

/** The job of a method that has no options of its own. */
export function nonScanMethod(insert: Insert): NonScanMethod {
  const apply: NonScanMethod['apply'] = (job, subject, run) => applyWithoutScan(job, subject, run, insert);
  return { apply, run: (job) => runTests(job, apply) };
}
