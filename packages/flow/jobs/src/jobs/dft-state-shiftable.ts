import type { RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import { generateSteeredPathTests, synthesizeShiftable, type SteerableMachine } from '@dft/fsm-synthesis';
import type { Job, JobResult } from '../command.js';
import type { shiftableOptions } from '../definitions/dft-state-shiftable.js';
import { choosePaths, pathOutcome } from '../path-choice.js';
import { strayOption } from '../schema.js';
import { realizing, steeredOutcome, steerableTable, testStuckAt } from '../steered.js';
import { type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type ShiftableJob = Job<typeof shiftableOptions>;

function checkOptions({ options }: ShiftableJob): void {
  const others = options.fault === 'path-delay' ? (['faults'] as const) : (['paths', 'sensitize', 'delays'] as const);
  const stray = others.find((option) => options[option] !== undefined);
  if (stray) throw strayOption(stray, options.fault, 'path-delay');
}

async function testPaths(
  job: ShiftableJob,
  subject: Subject,
  machine: SteerableMachine,
  budget: Budget,
): Promise<TestOutcome> {
  const made = { ...subject, circuit: machine.circuit };
  const launching = { launch: 'broadside', 'hold-inputs': false, 'mask-outputs': false } as const;
  const selection = await choosePaths({ ...job, options: { ...job.options, ...launching } }, made, {});
  const { paths, sensitize, delays } = selection.options;
  const { effort } = job.options;
  const result = await generateSteeredPathTests(machine, { ...budget.remaining, paths, sensitize, delays, effort });
  const [shared, own] = [steeredOutcome(subject, machine), pathOutcome(made, result.faults, selection)];
  return { ...shared, ...result, ...own, details: { ...shared.details, ...own.details } };
}

export async function apply(job: ShiftableJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(options);
  const { form, fault, 'no-reuse': addsColumns } = job.options;
  const machine = await synthesizeShiftable(steerableTable(subject), {
    ...realizing(job, subject),
    form,
    reuse: !addsColumns,
  });
  if (fault === 'path-delay') return testPaths(job, subject, machine, budget);
  return testStuckAt(job, subject, machine, budget.remaining);
}

export function run(job: ShiftableJob): Promise<JobResult> {
  checkOptions(job);
  return runTests(job, apply);
}
