import { InputError, type RunOptions } from '@core/diagnostics';
import { Budget, quote } from '@core/diagnostics/internal';
import { insertScan } from '@dft/scan';
import { overheadOf } from '@dft/scan/internal';
import type { Job, JobResult } from '../command.js';
import type { scanOptions } from '../definitions/dft-scan.js';
import { readFlipFlopList } from '../flip-flop-list.js';
import { readText, warn } from '../input.js';
import { chainedFlipFlops, chooseScan, forSelection } from '../scan-choice.js';
import { checkFaultOptions, testWithScan } from '../scan-tests.js';
import { usageError } from '../schema.js';
import { examine, loadSubject, lower, type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type ScanJob = Job<typeof scanOptions>;

function checkRequest({ options: { scan } }: ScanJob, { circuit, trace }: Subject): void {
  if (scan === 'none' || scan === 'existing')
    throw usageError(`--scan ${scan} leaves dft scan nothing to insert`, `Run tauforge atpg with --scan ${scan}.`);
  if (trace.protocol.chains.length === 0) return;
  const message = `${circuit.design.name} has a scan chain already, from ${trace.protocol.chains[0].input}`;
  throw new InputError({ code: 'cannot-scan', message, remedy: 'Run tauforge atpg on it.' });
}

async function chooseEnhanced(
  { host, options }: ScanJob,
  { circuit }: Subject,
  scanned: Int32Array,
): Promise<Int32Array> {
  if (options['enhanced-list'] === undefined) return options.enhanced ? scanned : new Int32Array();
  const listed = readFlipFlopList(await readText(host, options['enhanced-list']), options['enhanced-list'], circuit);
  const isScanned = new Set(scanned);
  const stray = listed.find((net) => !isScanned.has(net));
  if (stray === undefined) return listed;
  throw usageError(
    `${quote(circuit.netlist.names[stray])} is to be enhanced, but is not scanned`,
    'Scan it, or take it off the list.',
  );
}

function addChains(
  job: ScanJob,
  { circuit, library, warnings }: Subject,
  enhanced: Int32Array,
  scanned?: Int32Array,
): Subject {
  const { options } = job;
  const names = { enable: options['scan-enable'], input: options['scan-in'], output: options['scan-out'] };
  const inserted = insertScan(circuit, { library, scanned, enhanced, chains: options.chains, ...names });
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
  checkRequest(job, subject);
  const choice = await chooseScan(job, subject, job.options.scan, forSelection(options));
  if (choice.selection && choice.scanned.length === 0) {
    const outcome = await testWithScan(job, subject, choice, budget.remaining);
    const hints = [`Nothing was added: the design is ${choice.selection.goal} with no flip-flop scanned.`];
    return { ...outcome, details: { ...outcome.details, hints } };
  }

  const enhanced = await chooseEnhanced(job, subject, choice.scanned);
  const chained = addChains(job, subject, enhanced, choice.selection && choice.scanned);
  // With the second state in the chain, an enhanced test is a broadside test of the new design.
  const launch = enhanced.length > 0 && job.options.launch === 'enhanced' ? 'broadside' : job.options.launch;
  const outcome = await testWithScan(
    { ...job, options: { ...job.options, launch } },
    chained,
    { ...choice, scanned: chainedFlipFlops(chained) },
    budget.remaining,
  );
  return {
    ...outcome,
    details: { ...outcome.details, enhanced: enhanced.length || undefined },
    warnings: [...chained.warnings.slice(subject.warnings.length), ...(outcome.warnings ?? [])],
    overhead: overheadOf(subject.circuit.design, chained.circuit.design),
  };
}

export function run(job: ScanJob): Promise<JobResult> {
  checkFaultOptions(job);
  return runTests(job, apply, () => loadSubject(job));
}
