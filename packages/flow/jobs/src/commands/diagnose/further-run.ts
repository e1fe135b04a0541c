import { distinguish, type Diagnosis } from '@analysis/diagnosis';
import { Budget, type RunOptions } from '@core/execution';
import { grade, stuckAtFaults, transitionFaults } from '@dft/model';
import type { ReportDetails } from '@flow/report';
import { writeRun, type RunFolder, type StoredRun, type WriteRunOptions } from '@flow/run';

type Findings = Required<Pick<ReportDetails, 'suspects' | 'diagnosis'>>;

/**
 * A run folder with the run's tests and then those that tell the best suspects apart. Its log therefore says all that the
 * first one did, and more.
 */
export async function furtherRun(
  { model, tests, periods }: StoredRun,
  diagnosis: Diagnosis,
  findings: Findings,
  origin: WriteRunOptions,
  options: RunOptions,
): Promise<RunFolder> {
  const budget = new Budget(options);
  const { tests: added, sets, leftOut, stopped } = await distinguish(diagnosis, options);
  const all = { ...tests, tests: [...tests.tests, ...added.tests] };
  const faultModel = all.tests.some((test) => test.some(({ fast }) => fast)) ? transitionFaults() : stuckAtFaults();
  const run = await grade(model, all, { ...budget.remaining, faultModel });
  const further = { first: tests.tests.length, count: added.tests.length, sets, leftOut };
  return writeRun(
    {
      ...run,
      stopped: diagnosis.stopped ?? stopped ?? run.stopped,
      details: { ...run.details, ...findings, diagnosis: { ...findings.diagnosis, further } },
      files: { 'diagnosis.html': '' },
    },
    { ...origin, periods },
  );
}
