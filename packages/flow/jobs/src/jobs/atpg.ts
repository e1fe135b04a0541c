import { generateScanTests } from '@dft/scan';
import type { Job, JobResult } from '../command.js';
import type { atpgOptions } from '../options.js';
import { usageError } from '../schema.js';
import { loadSubject } from '../subject.js';
import { runTests } from '../test-run.js';

export function run(job: Job<typeof atpgOptions>): Promise<JobResult> {
  const { effort, scan } = job.options;
  return runTests(
    job,
    () => loadSubject(job, job.options['scan-enable']),
    ({ circuit, trace, constraints }, faults, options) => {
      const chained = trace.protocol.chains.reduce((count, { cells }) => count + cells.length, 0);
      if (scan === 'existing' && chained === 0) {
        throw usageError(
          `${circuit.design.name} has no scan chain`,
          'Name its enable with --scan-enable, or insert chains with "tauforge dft scan".',
        );
      }
      const throughChains = scan !== 'full' || chained === circuit.netlist.flipFlops.length;
      return generateScanTests(circuit, {
        ...options,
        effort,
        constraints,
        faults,
        trace: throughChains ? trace : undefined,
      });
    },
  );
}
