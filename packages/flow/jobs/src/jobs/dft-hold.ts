import type { RunOptions } from '@core/diagnostics';
import { insertHold } from '@dft/scan';
import type { Job, JobResult } from '../command.js';
import { applyWithoutScan } from '../non-scan.js';
import type { nonScanOptions } from '../options.js';
import { loadSubject, type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type HoldJob = Job<typeof nonScanOptions>;

export function apply(job: HoldJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  return applyWithoutScan(job, subject, options, insertHold);
}

export function run(job: HoldJob): Promise<JobResult> {
  return runTests(
    job,
    () => loadSubject(job, job.options['scan-enable']),
    (subject, options) => apply(job, subject, options),
  );
}
