import { Budget, type RunOptions } from '@core/diagnostics';
import { insertThru } from '@dft/datapath';
import { logicCoverage } from '@flow/report';
import type { Job, JobResult } from '../command.js';
import type { thruOptions } from '../definitions/dft-thru.js';
import { applyWithoutScan } from '../non-scan.js';
import { loadRtlSubject, type RtlSubject } from '../rtl-subject.js';
import type { Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type ThruJob = Job<typeof thruOptions>;

function hasRtl(subject: Subject): subject is RtlSubject {
  return 'rtl' in subject;
}

export async function apply(job: ThruJob, given: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  // The other methods of `compare` work on gates in which the modules are no longer apart.
  const subject = hasRtl(given) ? given : await loadRtlSubject(job);
  return applyWithoutScan(job, subject, budget.remaining, async (circuit, options) => {
    const result = await insertThru(subject.rtl, circuit, options);
    return { ...result, details: { thru: { ...result.details.thru, logic: logicCoverage(result.faults, result.list) } } };
  });
}

export function run(job: ThruJob): Promise<JobResult> {
  return runTests(
    job,
    () => loadRtlSubject(job),
    (subject, options) => apply(job, subject, options),
  );
}
