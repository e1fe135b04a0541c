import type { RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import type { Job, JobResult } from '../command.js';
import type { atpgOptions } from '../definitions/atpg.js';
import { chooseScan, forSelection } from '../scan-choice.js';
import { checkFaultOptions, testWithScan } from '../scan-tests.js';
import { usageError } from '../schema.js';
import { loadSubject, type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type AtpgJob = Job<typeof atpgOptions>;

export async function apply(job: AtpgJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(options);
  const { scan = subject.trace.protocol.chains.length > 0 ? 'existing' : 'full' } = job.options;
  const choice = await chooseScan(job, subject, scan, forSelection(options));
  return testWithScan(job, subject, choice, budget.remaining);
}

export function run(job: AtpgJob): Promise<JobResult> {
  const { 'state-register': stateRegisters, 'false-paths': falsePaths } = job.options;
  checkFaultOptions(job);
  if (stateRegisters && falsePaths === undefined)
    throw usageError('--state-register is for finding false paths', 'Leave it out, or pass --false-paths.');
  return runTests(job, apply, () =>
    loadSubject(job, job.options['scan-enable'], falsePaths === undefined ? undefined : { stateRegisters }),
  );
}
