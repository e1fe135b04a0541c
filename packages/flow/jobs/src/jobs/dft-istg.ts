import type { RunOptions } from '@core/diagnostics';
import { insertIstg } from '@dft/isg';
import type { Job, JobResult } from '../command.js';
import { applyToController } from '../controller.js';
import type { istgOptions } from '../definitions/dft-istg.js';
import { type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type IstgJob = Job<typeof istgOptions>;

const STRATEGIES = { 1: 1, 2: 2 } as const;

export function apply(job: IstgJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  const { strategy, 'no-share-inputs': ownPins, 'valid-only': validOnly } = job.options;
  return applyToController(job, subject, options, (controller, shared) =>
    insertIstg(controller, {
      ...shared,
      strategy: strategy && STRATEGIES[strategy],
      shareInputs: !ownPins,
      validOnly,
      table: subject.machine,
    }),
  );
}

export function run(job: IstgJob): Promise<JobResult> {
  return runTests(job, apply);
}
