// What `compare` and the `analyze` commands share.
import type { TestModel } from '@dft/model';
import { writeReport, type Report } from '@flow/report';
import { createReport, describeSize } from '@flow/report/internal';
import type { Job, JobResult } from '../framework/command.js';
import type { analysisOptions } from './options.js';

type AnalysisJob = Job<Pick<typeof analysisOptions, 'out'>>;

export async function checkFolder({ options, host }: AnalysisJob): Promise<void> {
  if (options.out !== undefined) await host.checkDestination?.({ kind: 'folder', path: options.out });
}

/** The report, and with `--out` a folder for it, its page and any other files. */
export function finishAnalysis(
  { options, origin }: AnalysisJob,
  { circuit, warnings }: Pick<TestModel, 'circuit' | 'warnings'>,
  findings: Pick<Report, 'details' | 'stopped'>,
  writePage: (report: Report) => string,
  others: Readonly<Record<string, string>> = {},
): JobResult {
  const names = ['report.json', 'report.html', ...Object.keys(others)];
  const report = createReport({ ...origin, design: describeSize(circuit), ...findings, warnings, files: names });
  if (options.out === undefined) return { report, failures: [] };
  const files = { 'report.json': writeReport(report), 'report.html': writePage(report), ...others };
  return { report, output: { kind: 'folder', path: options.out, files }, failures: [] };
}
