import type { RunOptions } from '@core/diagnostics';
import { insertDirectLoad } from '@dft/isg';
import type { Job, JobResult } from '../command.js';
import { applyWithoutScan } from '../non-scan.js';
import type { nonScanOptions } from '../options.js';
import { loadSubject, type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type DirectLoadJob = Job<typeof nonScanOptions>;

export function apply(job: DirectLoadJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  return applyWithoutScan(job, subject, options, insertDirectLoad);
}

export function run(job: DirectLoadJob): Promise<JobResult> {
  return runTests(
    job,
    () => loadSubject(job, job.options['scan-enable']),
    (subject, options) => apply(job, subject, options),
  );
}
