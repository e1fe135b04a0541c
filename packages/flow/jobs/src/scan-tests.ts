// What `atpg` and `dft scan` share once the scanned flip-flops are known.
import { classifyKernel } from '@analysis/structure';
import { writeModel } from '@atpg/sequential';
import { Budget, InputError, type RunOptions } from '@core/diagnostics';
import {
  generateScanTests,
  generateScanTransitionTests,
  type ScanTestOptions,
  type ScanTestResult,
  type ScanTransitionResult,
} from '@dft/scan';
import { writeBench } from '@io/netlist';
import { writeAtalantaFaults } from '@io/patterns';
import type { Job } from './command.js';
import { describeKernel } from './describe-kernel.js';
import { chooseFaults } from './fault-choice.js';
import type { anyFault, generating, launching, modelling, runOptions } from './options.js';
import { chainedFlipFlops, workingKernel, type ScanChoice } from './scan-choice.js';
import { usageError } from './schema.js';
import type { Subject } from './subject.js';
import type { TestOutcome } from './test-run.js';

type ScanTestJob = Job<
  typeof generating & typeof modelling & typeof launching & typeof anyFault & Pick<typeof runOptions, 'faults'>
>;
type Options = ScanTestJob['options'];

interface Generator {
  /** The options that mean nothing to a fault model which does not list them. */
  readonly takes: readonly (keyof Options)[];
  generate(subject: Subject, common: ScanTestOptions, options: Options): Promise<ScanTestResult & ScanTransitionResult>;
}

const GENERATORS: Readonly<Record<Options['fault'], Generator>> = {
  'stuck-at': {
    takes: ['model', 'compaction', 'write-model'],
    generate: ({ circuit }, common, { model, compaction }) =>
      generateScanTests(circuit, { ...common, model, compaction }),
  },
  transition: {
    takes: ['launch', 'hold-inputs', 'mask-outputs'],
    generate: ({ circuit }, common, { launch, 'hold-inputs': holdInputs, 'mask-outputs': maskOutputs }) =>
      generateScanTransitionTests(circuit, { ...common, launch, holdInputs, maskOutputs }),
  },
};

/** Refuses an option that belongs to another fault model. */
export function checkFaultOptions({ options }: ScanTestJob): void {
  for (const [model, { takes }] of Object.entries(GENERATORS)) {
    const stray = takes.find((name) => options[name] && !GENERATORS[options.fault].takes.includes(name));
    if (stray)
      throw usageError(`--${stray} is not for ${options.fault} faults`, `Leave it out, or pass --fault ${model}.`);
  }
}

/** The options about models are refused before the long work, where there can be no model. */
function checkModelOptions({ options }: ScanTestJob, subject: Subject, scanned: Int32Array): void {
  const given = (['model', 'compaction', 'write-model'] as const).find((name) => options[name]);
  if (!given || classifyKernel(workingKernel(subject, scanned)).structure !== 'cyclic') return;
  throw new InputError({
    code: 'not-applicable',
    message: `--${given} needs a kernel without loops, but the unscanned flip-flops make one`,
    remedy: `Use --scan acyclic, or leave out --${given}. "tauforge analyze structure" shows the loop.`,
  });
}

/** Tests go through the subject's chains if those hold exactly the chosen flip-flops. */
export async function testWithScan(
  job: ScanTestJob,
  subject: Subject,
  { scanned, selection, stopped }: ScanChoice,
  run: RunOptions,
): Promise<TestOutcome> {
  const budget = new Budget(run);
  const { circuit, trace, constraints } = subject;
  const { effort, model, fault } = job.options;
  checkModelOptions(job, subject, scanned);
  const list = await chooseFaults(job, circuit, fault);
  const throughChains = chainedFlipFlops(subject).join() === scanned.join();
  const {
    details,
    transition,
    kernel: used,
    ...result
  } = await GENERATORS[fault].generate(
    subject,
    {
      ...budget.remaining,
      ...{ effort, constraints, scanned },
      faults: list,
      trace: throughChains ? trace : undefined,
    },
    job.options,
  );

  const isFull = scanned.length === circuit.netlist.flipFlops.length && !selection;
  const kernel = (): ReturnType<typeof workingKernel> => used ?? workingKernel(subject, scanned);
  const written = job.options['write-model'] && writeModel(kernel(), list.faults, { model: details?.model ?? model });
  return {
    ...result,
    stopped: result.stopped ?? stopped,
    circuit,
    protocol: trace.protocol,
    list,
    details: { selection, structure: isFull ? undefined : describeKernel(kernel()), expansion: details, transition },
    files: written
      ? {
          'model.bench': writeBench(written.netlist),
          'model.flt': writeAtalantaFaults(written.netlist, written.faults),
        }
      : undefined,
  };
}
