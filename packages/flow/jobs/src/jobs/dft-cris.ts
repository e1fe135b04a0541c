import type { RunOptions } from '@core/diagnostics';
import { insertCris } from '@dft/isg';
import type { Job, JobResult } from '../command.js';
import { applyToController } from '../controller.js';
import type { crisOptions } from '../definitions/dft-cris.js';
import { type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type CrisJob = Job<typeof crisOptions>;

const TECHNIQUES = { 1: 1, 2: 2, 3: 3 } as const;

export function apply(job: CrisJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  return applyToController(job, subject, options, (controller, shared) =>
    insertCris(controller, {
      ...shared,
      stateReduction: !job.options['no-state-reduction'],
      technique: TECHNIQUES[job.options.technique],
    }),
  );
}

export function run(job: CrisJob): Promise<JobResult> {
  return runTests(job, apply);
}
