import type { RunOptions } from '@core/diagnostics';
import { insertStateOutputs } from '@dft/isg';
import type { Job, JobResult } from '../command.js';
import { applyToController } from '../controller.js';
import type { stateObservableOptions } from '../definitions/dft-state-observable.js';
import { type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type StateObservableJob = Job<typeof stateObservableOptions>;

export function apply(job: StateObservableJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  const { 'max-cycles': maxCycles, detect, lookahead, patience } = job.options;
  return applyToController(job, subject, options, (controller, shared) =>
    insertStateOutputs(controller, { ...shared, maxCycles, detect, lookahead, patience }),
  );
}

export function run(job: StateObservableJob): Promise<JobResult> {
  return runTests(job, apply);
}
