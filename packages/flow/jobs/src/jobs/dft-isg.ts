import type { RunOptions } from '@core/diagnostics';
import { insertIsg } from '@dft/isg';
import type { Job, JobResult } from '../command.js';
import { applyToController } from '../controller.js';
import type { isgOptions } from '../definitions/dft-isg.js';
import { type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type IsgJob = Job<typeof isgOptions>;

export function apply(job: IsgJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  return applyToController(job, subject, options, (controller, shared) =>
    insertIsg(controller, {
      ...shared,
      stateReduction: !job.options['no-state-reduction'],
      observe: job.options.observe,
      shareInputs: !job.options['no-share-inputs'],
    }),
  );
}

export function run(job: IsgJob): Promise<JobResult> {
  return runTests(job, apply);
}
