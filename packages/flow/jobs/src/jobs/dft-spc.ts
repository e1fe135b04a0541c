import { PathGraph } from '@atpg/path-delay/internal';
import type { RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import { generateSpcTests, insertSpc } from '@dft/datapath';
import { workingInputs } from '@dft/scan/internal';
import { writeBench } from '@io/netlist';
import type { Job, JobResult } from '../command.js';
import type { spcOptions } from '../definitions/dft-spc.js';
import { choosePaths, pathOutcome } from '../path-choice.js';
import { loadRtlSubject, withRtl } from '../rtl-subject.js';
import { strayOption } from '../schema.js';
import { namedConstraints, unscannedProtocol, type Subject } from '../subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type SpcJob = Job<typeof spcOptions>;

export async function apply(job: SpcJob, given: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  const { effort, clock: clocks } = job.options;
  const subject = await withRtl(job, given);
  const { rtl, library, circuit: source } = subject;
  const spc = await insertSpc(rtl, { ...budget.remaining, clocks, library, constraints: namedConstraints(subject) });
  const { circuit, overhead } = spc;
  const made = { ...subject, circuit };
  const launching = { launch: undefined, 'hold-inputs': undefined, 'mask-outputs': undefined };
  const choosing = { ...job, options: { ...job.options, ...launching } };
  const selection = await choosePaths(choosing, made, { constraints: spc.held });
  const { paths, sensitize, delays } = selection.options;
  const result = await generateSpcTests(spc, { ...budget.remaining, effort, paths, sensitize, delays });
  const { list, details, warnings } = pathOutcome(made, result.faults, selection);
  return {
    ...result,
    circuit,
    protocol: unscannedProtocol(circuit),
    list,
    warnings,
    overhead,
    details: { ...details, spc: spc.details },
    files: { 'source.bench': writeBench(source.netlist) },
    sourcePaths: Number(new PathGraph(source.netlist, { held: workingInputs(source, subject) }).countFaults()),
  };
}

export function run(job: SpcJob): Promise<JobResult> {
  if (job.options.faults !== undefined) throw strayOption('faults', 'path-delay', 'stuck-at');
  return runTests(job, apply, loadRtlSubject);
}
