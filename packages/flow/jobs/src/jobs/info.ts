import { createReport, describeCircuit, describeDesign, writeReport } from '@flow/report';
import type { Job, JobResult } from '../command.js';
import { readDesign } from '../input.js';
import type { infoOptions } from '../options.js';

export async function run({
  arguments: [designPath],
  options: { out },
  host,
  origin,
}: Job<typeof infoOptions>): Promise<JobResult> {
  const { netlist, warnings } = await readDesign(host, designPath);
  const details = { circuit: describeCircuit(netlist) };
  const report = createReport({
    ...origin,
    design: describeDesign(netlist),
    warnings,
    details,
    files: ['report.json'],
  });
  if (out === undefined) return { report, failures: [] };
  await host.checkDestination?.({ kind: 'folder', path: out });
  return { report, output: { kind: 'folder', path: out, files: { 'report.json': writeReport(report) } }, failures: [] };
}
