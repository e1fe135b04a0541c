import type { RunOptions } from '@core/diagnostics';
import { generateScanTests } from '@dft/scan';
import type { Job, JobResult } from '../command.js';
import { chooseFaults } from '../fault-choice.js';
import type { atpgOptions } from '../definitions/atpg.js';
import { usageError } from '../schema.js';
import { loadSubject, type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type AtpgJob = Job<typeof atpgOptions>;

export async function apply(
  job: AtpgJob,
  { circuit, trace, constraints }: Subject,
  options: RunOptions,
): Promise<TestOutcome> {
  const { effort, scan } = job.options;
  const chained = trace.protocol.chains.reduce((count, { cells }) => count + cells.length, 0);
  if (scan === 'existing' && chained === 0) {
    throw usageError(
      `${circuit.design.name} has no scan chain`,
      'Name its enable with --scan-enable, or insert chains with "tauforge dft scan".',
    );
  }
  const throughChains = scan !== 'full' || chained === circuit.netlist.flipFlops.length;
  const list = await chooseFaults(job, circuit);
  const result = await generateScanTests(circuit, {
    ...options,
    effort,
    constraints,
    faults: list,
    trace: throughChains ? trace : undefined,
  });
  return { ...result, circuit, protocol: trace.protocol, list };
}

export function run(job: AtpgJob): Promise<JobResult> {
  return runTests(
    job,
    () => loadSubject(job, job.options['scan-enable']),
    (subject, options) => apply(job, subject, options),
  );
}
