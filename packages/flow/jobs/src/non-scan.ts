// What `dft hold` and `dft direct-load` share.
import type { Circuit } from '@core/design';
import type { RunOptions } from '@core/diagnostics';
import type { NonScanOptions, NonScanResult } from '@dft/scan';
import type { ReportDetails } from '@flow/report';
import type { Job } from './command.js';
import { chooseVerdicts } from './fault-choice.js';
import type { nonScanOptions } from './options.js';
import { namedConstraints, unscannedProtocol, type Subject } from './subject.js';
import type { TestOutcome } from './test-run.js';

export async function applyWithoutScan(
  job: Job<typeof nonScanOptions>,
  subject: Subject,
  run: RunOptions,
  insert: (circuit: Circuit, options: NonScanOptions) => Promise<NonScanResult<ReportDetails>>,
): Promise<TestOutcome> {
  const { effort, clock: clocks } = job.options;
  const options = { ...run, effort, clocks, library: subject.library, constraints: namedConstraints(subject) };
  const result = await chooseVerdicts(job, () => insert(subject.circuit, options));
  return { ...result, protocol: unscannedProtocol(result.circuit) };
}
