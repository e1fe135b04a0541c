import { InputError, type RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import { insertThru } from '@dft/datapath';
import { insertScan } from '@dft/scan';
import { overheadOf } from '@dft/scan/internal';
import { logicCoverage } from '@flow/report/internal';
import type { Job, JobResult } from '../command.js';
import type { thruOptions } from '../definitions/dft-thru.js';
import { applyWithoutScan } from '../non-scan.js';
import { loadRtlSubject, withRtl } from '../rtl-subject.js';
import { chooseScan, forSelection } from '../scan-choice.js';
import type { Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type ThruJob = Job<typeof thruOptions>;

/** The area that `dft scan --scan acyclic` would add to the same gates, as a fraction of theirs, if it can scan them. */
async function partialScanArea(job: ThruJob, subject: Subject, run: RunOptions): Promise<number | undefined> {
  const { circuit, library } = subject;
  const { scanned, stopped } = await chooseScan(job, subject, 'acyclic', forSelection(run));
  if (scanned.length === 0 || stopped) return undefined;
  try {
    return overheadOf(circuit.design, insertScan(circuit, { library, scanned }).design).area;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export async function apply(job: ThruJob, given: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  const subject = await withRtl(job, given);
  const scanArea = await partialScanArea(job, subject, budget.remaining);
  return applyWithoutScan(job, subject, budget.remaining, async (_, options) => {
    const result = await insertThru(subject.rtl, options);
    const logic = logicCoverage(result.faults, result.list);
    return { ...result, details: { thru: { ...result.details.thru, logic, scanArea } } };
  });
}

export function run(job: ThruJob): Promise<JobResult> {
  return runTests(job, apply, loadRtlSubject);
}
