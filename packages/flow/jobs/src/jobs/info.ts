import { createReport, describeAccess, describeCircuit, describeSize, writeReport } from '@flow/report/internal';
import type { Job, JobResult } from '../command.js';
import type { infoOptions } from '../definitions/info.js';
import { describeKernel } from '../describe-kernel.js';
import { chainedFlipFlops, workingKernel } from '../scan-choice.js';
import { loadSubject } from '../subject.js';

export async function run(job: Job<typeof infoOptions>): Promise<JobResult> {
  const {
    options: { out },
    host,
    origin,
  } = job;
  const subject = await loadSubject(job, job.options['scan-enable']);
  const { circuit, trace, warnings } = subject;
  const structure = describeKernel(workingKernel(subject, chainedFlipFlops(subject)));
  const details = { ...describeAccess(circuit, trace.protocol), circuit: describeCircuit(circuit), structure };
  const report = createReport({ ...origin, design: describeSize(circuit), warnings, details, files: ['report.json'] });
  if (out === undefined) return { report, failures: [] };
  await host.checkDestination?.({ kind: 'folder', path: out });
  return { report, output: { kind: 'folder', path: out, files: { 'report.json': writeReport(report) } }, failures: [] };
}
