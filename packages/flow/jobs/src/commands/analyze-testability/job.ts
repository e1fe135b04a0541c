import { describeTestability } from '@analysis/testability';
import { workingInputs } from '@dft/model';
import { describeAccess, writeTestabilityPage } from '@flow/report/internal';
import type { Job, JobResult } from '../../framework/command.js';
import { checkFolder, finishAnalysis } from '../../shared/analysis.js';
import { loadModel, withScanOption } from '../../shared/input.js';
import type { testabilityOptions } from './command.js';

export async function run(job: Job<typeof testabilityOptions>): Promise<JobResult> {
  const { options, host } = job;
  const given = await loadModel(job);
  await checkFolder(job);
  const model = await withScanOption(job, given, 'none', { signal: host.signal });
  const {
    circuit,
    access: { trace, scanned, selection, stopped },
  } = model;
  const testability = describeTestability(circuit, options.measure, options.hardest, {
    scanned,
    constraints: workingInputs(model),
  });
  const details = { ...describeAccess(circuit, trace.protocol), selection, testability };
  return finishAnalysis(job, model, { stopped, details }, writeTestabilityPage);
}
