import { measureAreas } from '@core/design';
import { Budget, InputError, type RunOptions } from '@core/diagnostics';
import { generateScanTests, insertScan } from '@dft/scan';
import type { Job, JobResult } from '../command.js';
import { chooseFaults } from '../fault-choice.js';
import { warn } from '../input.js';
import type { scanOptions } from '../definitions/dft-scan.js';
import { examine, loadSubject, lower, type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type ScanJob = Job<typeof scanOptions>;

function addChains(job: ScanJob, { circuit, library, trace, warnings }: Subject): Subject {
  const { options } = job;
  if (trace.protocol.chains.length > 0) {
    const message = `${circuit.design.name} has a scan chain already, from ${trace.protocol.chains[0].input}`;
    throw new InputError({ code: 'cannot-scan', message, remedy: 'Run tauforge atpg on it.' });
  }
  const names = { enable: options['scan-enable'], input: options['scan-in'], output: options['scan-out'] };
  const inserted = insertScan(circuit, { library, chains: options.chains, ...names });
  warn(job.host, inserted.warnings);
  return examine(
    job,
    lower(job, inserted.design),
    { library, warnings: [...warnings, ...inserted.warnings] },
    inserted.enable,
  );
}

export async function apply(job: ScanJob, subject: Subject, options: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(options);
  const { circuit, trace, constraints, warnings } = addChains(job, subject);
  const list = await chooseFaults(job, circuit);
  const { effort } = job.options;
  const result = await generateScanTests(circuit, { ...budget.remaining, effort, constraints, faults: list, trace });
  const original = subject.circuit.design;
  const [before, after] = measureAreas([original, circuit.design]).areas;
  return {
    ...result,
    circuit,
    protocol: trace.protocol,
    list,
    warnings: warnings.slice(subject.warnings.length),
    overhead: { area: before > 0 ? after / before - 1 : 0, pins: circuit.design.ports.length - original.ports.length },
  };
}

export function run(job: ScanJob): Promise<JobResult> {
  return runTests(
    job,
    () => loadSubject(job),
    (subject, options) => apply(job, subject, options),
  );
}
