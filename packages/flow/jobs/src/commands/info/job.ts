import { describeKernel } from '@analysis/structure';
import { chainedFlipFlops, workingKernel } from '@dft/model';
import { writeReport } from '@flow/report';
import { createReport, describeAccess, describeCircuit, describeSize } from '@flow/report/internal';
import type { Job, JobResult } from '../../framework/command.js';
import { loadModel } from '../../shared/input.js';
import type { infoOptions } from './command.js';

export async function run(job: Job<typeof infoOptions>): Promise<JobResult> {
  const {
    options: { out },
    host,
    origin,
  } = job;
  const model = await loadModel(job);
  const {
    circuit,
    access: { trace },
    warnings,
  } = model;
  const structure = describeKernel(workingKernel(model, chainedFlipFlops(model)));
  const details = { ...describeAccess(circuit, trace.protocol), circuit: describeCircuit(circuit), structure };
  const report = createReport({ ...origin, design: describeSize(circuit), warnings, details, files: ['report.json'] });
  if (out === undefined) return { report, failures: [] };
  await host.checkDestination?.({ kind: 'folder', path: out });
  return { report, output: { kind: 'folder', path: out, files: { 'report.json': writeReport(report) } }, failures: [] };
}
