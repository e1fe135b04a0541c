import { measureAreas } from '@core/design';
import { InputError } from '@core/diagnostics';
import { generateScanTests, insertScan } from '@dft/scan';
import type { Job, JobResult } from '../command.js';
import { warn } from '../input.js';
import type { scanOptions } from '../options.js';
import { examine, loadSubject, lower } from '../subject.js';
import { runTests, type Prepared } from '../test-run.js';

type ScanJob = Job<typeof scanOptions>;

async function addChains(job: ScanJob): Promise<Prepared> {
  const { options } = job;
  const { circuit, library, trace, warnings } = await loadSubject(job);
  if (trace.protocol.chains.length > 0) {
    const message = `${circuit.design.name} has a scan chain already, from ${trace.protocol.chains[0].input}`;
    throw new InputError({ code: 'cannot-scan', message, remedy: 'Run tauforge atpg on it.' });
  }
  const names = { enable: options['scan-enable'], input: options['scan-in'], output: options['scan-out'] };
  const inserted = insertScan(circuit, { library, chains: options.chains, ...names });
  warn(job.host, inserted.warnings);
  const scanned = examine(
    job,
    lower(job, inserted.design),
    { library, warnings: [...warnings, ...inserted.warnings] },
    inserted.enable,
  );
  const [before, after] = measureAreas([circuit.design, inserted.design]).areas;
  return {
    ...scanned,
    overhead: {
      area: before > 0 ? after / before - 1 : 0,
      pins: inserted.design.ports.length - circuit.design.ports.length,
    },
  };
}

export function run(job: ScanJob): Promise<JobResult> {
  return runTests(
    job,
    () => addChains(job),
    ({ circuit, trace, constraints }, faults, options) =>
      generateScanTests(circuit, { ...options, effort: job.options.effort, constraints, faults, trace }),
  );
}
