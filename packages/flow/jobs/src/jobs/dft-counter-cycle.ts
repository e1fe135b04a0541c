import type { RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import { synthesizeCounterCycle } from '@dft/fsm-synthesis';
import type { Job, JobResult } from '../command.js';
import type { counterOptions } from '../definitions/dft-counter-cycle.js';
import { realizing, steerableTable, testStuckAt } from '../steered.js';
import { type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type CounterJob = Job<typeof counterOptions>;

export async function apply(job: CounterJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(options);
  const { form, 'no-reuse': addsColumn } = job.options;
  const machine = await synthesizeCounterCycle(steerableTable(subject), {
    ...realizing(job, subject),
    form,
    reuse: !addsColumn,
  });
  return testStuckAt(job, subject, machine, budget.remaining);
}

export function run(job: CounterJob): Promise<JobResult> {
  return runTests(job, apply);
}
