// What `atpg` and `dft scan` share once the scanned flip-flops are known.
import { classifyKernel, type SequentialKernel } from '@analysis/structure';
import { writePathModel } from '@atpg/path-delay/internal';
import { writeModel } from '@atpg/sequential/internal';
import { InputError, type RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import type { Netlist } from '@core/netlist';
import { generateScanPathTests, generateScanTests, generateScanTransitionTests, type ScanTestOptions } from '@dft/scan';
import { pathOptionsFor } from '@dft/scan/internal';
import { writeBench } from '@io/netlist';
import { writeAtalantaFaults } from '@io/patterns/internal';
import type { Job } from './command.js';
import { describeKernel } from './describe-kernel.js';
import { chooseFalsePaths, type FalsePathChoice } from './false-path-choice.js';
import { chooseFaults } from './fault-choice.js';
import type { anyFault, detecting, generating, launching, modelling, pathOptions, runOptions } from './options.js';
import { choosePaths, pathOutcome } from './path-choice.js';
import { chainedFlipFlops, workingKernel, type ScanChoice } from './scan-choice.js';
import { strayOption } from './schema.js';
import type { Subject } from './subject.js';
import type { TestOutcome } from './test-run.js';

type ScanTestJob = Job<
  typeof generating &
    typeof detecting &
    typeof modelling &
    typeof launching &
    typeof pathOptions &
    typeof anyFault &
    Pick<typeof runOptions, 'faults' | 'library'>
> & { readonly options: FalsePathChoice };
type Options = ScanTestJob['options'];
type Common = Pick<ScanTestOptions, keyof RunOptions | 'effort' | 'constraints' | 'trace'> & {
  readonly scanned: Int32Array;
};

interface Generated extends Omit<TestOutcome, 'circuit' | 'protocol'> {
  readonly kernel?: SequentialKernel;
  /** For `--write-model`. */
  readonly model?: { readonly netlist: Netlist; readonly faults: Int32Array };
}

interface Generator {
  /** The options that mean nothing to a fault model which does not list them. */
  readonly takes: readonly (keyof Options)[];
  /** Likewise, the values of `--model` and `--compaction`. */
  readonly values: readonly string[];
  generate(job: ScanTestJob, subject: Subject, common: Common): Promise<Generated>;
}

const MODEL_OPTIONS = ['model', 'compaction', 'write-model'] as const;
const KERNEL_MODELS = ['combinational', 'time-expansion'] as const;
const KERNEL_COMPACTIONS = ['none', 'template', 'reverse', 'overlap'] as const;
const PATH_MODELS = ['values', 'leaf-dag', 'smooth', 'added-path'] as const;
const PATH_COMPACTIONS = ['none', 'disjoint', 'conjoint', 'repack'] as const;

function among<Value extends string>(values: readonly Value[], given?: string): Value | undefined {
  return values.find((value) => value === given);
}

/** The options about models are refused before the long work, where there can be no model. */
function checkModelOptions({ options }: ScanTestJob, subject: Subject, scanned: Int32Array): void {
  const given = MODEL_OPTIONS.find((name) => options[name]);
  if (!given || classifyKernel(workingKernel(subject, scanned)).structure !== 'cyclic') return;
  throw new InputError({
    code: 'not-applicable',
    message: `--${given} needs a kernel without loops, but the unscanned flip-flops make one`,
    remedy: `Use --scan acyclic, or leave out --${given}. "tauforge analyze structure" shows the loop.`,
  });
}

async function testStuckAt(job: ScanTestJob, subject: Subject, common: Common): Promise<Generated> {
  const budget = new Budget(common);
  checkModelOptions(job, subject, common.scanned);
  const { detect } = job.options;
  if (detect && common.scanned.length < subject.circuit.netlist.flipFlops.length)
    throw new InputError({
      code: 'not-applicable',
      message: '--detect needs every flip-flop scanned',
      remedy: 'Use --scan full, or leave out --detect.',
    });
  const list = await chooseFaults(job, subject.circuit);
  const [model, compaction] = [
    among(KERNEL_MODELS, job.options.model),
    among(KERNEL_COMPACTIONS, job.options.compaction),
  ];
  const { details, detections, incompatible, ...result } = await generateScanTests(subject.circuit, {
    ...common,
    ...budget.remaining,
    faults: list,
    model,
    compaction,
    detect,
  });
  const written = job.options['write-model']
    ? writeModel(result.kernel ?? workingKernel(subject, common.scanned), list.faults, {
        model: details?.model ?? model,
      })
    : undefined;
  const repeats =
    detect && detections
      ? { wanted: detect, reached: detections.subarray(0, list.faults.length).filter((n) => n === detect).length }
      : undefined;
  return {
    ...result,
    list,
    details: { expansion: details, detections: repeats, lowerBound: incompatible?.length },
    model: written,
  };
}

async function testTransitions(job: ScanTestJob, { circuit }: Subject, common: Common): Promise<Generated> {
  const budget = new Budget(common);
  const { launch, 'hold-inputs': holdInputs, 'mask-outputs': maskOutputs } = job.options;
  const list = await chooseFaults(job, circuit, 'transition');
  const { transition, ...result } = await generateScanTransitionTests(circuit, {
    ...common,
    ...budget.remaining,
    faults: list,
    launch,
    holdInputs,
    maskOutputs,
  });
  return { ...result, list, details: { transition } };
}

async function testPaths(job: ScanTestJob, subject: Subject, common: Common): Promise<Generated> {
  const budget = new Budget(common);
  const given = MODEL_OPTIONS.find((name) => job.options[name]);
  if (given && common.scanned.length < subject.circuit.netlist.flipFlops.length) {
    const remedy = `Use --scan full, or leave out --${given}: the kernel's structure decides its model.`;
    throw new InputError({
      code: 'not-applicable',
      message: `--${given} needs full scan for path-delay faults`,
      remedy,
    });
  }
  const { warnings, ...avoided } = await chooseFalsePaths(job, subject, common);
  const selection = await choosePaths(job, subject, { ...common, ...avoided });
  const options = {
    ...selection.options,
    model: among(PATH_MODELS, job.options.model),
    compaction: among(PATH_COMPACTIONS, job.options.compaction),
  };
  const { details: pathKernel, ...result } = await generateScanPathTests(subject.circuit, {
    ...options,
    ...budget.remaining,
  });
  const { paths } = result.faults;
  const model =
    paths && job.options['write-model']
      ? writePathModel(subject.circuit.netlist, paths.list, pathOptionsFor(subject.circuit, options))
      : undefined;
  const outcome = pathOutcome(subject, result.faults, selection);
  return {
    ...result,
    ...outcome,
    warnings: [...warnings, ...outcome.warnings],
    details: { ...outcome.details, pathKernel },
    model,
  };
}

const GENERATORS: Readonly<Record<Options['fault'], Generator>> = {
  'stuck-at': {
    takes: ['faults', 'detect', 'model', 'compaction', 'write-model'],
    values: [...KERNEL_MODELS, ...KERNEL_COMPACTIONS],
    generate: testStuckAt,
  },
  transition: { takes: ['faults', 'launch', 'hold-inputs', 'mask-outputs'], values: [], generate: testTransitions },
  'path-delay': {
    takes: [
      'paths',
      'sensitize',
      'delays',
      'false-paths',
      'port-changes',
      'launch',
      'hold-inputs',
      'mask-outputs',
      'model',
      'compaction',
      'write-model',
    ],
    values: [...PATH_MODELS, ...PATH_COMPACTIONS],
    generate: testPaths,
  },
};

/** Refuses an option that belongs to another fault model. */
export function checkFaultOptions({ options }: ScanTestJob): void {
  const own = GENERATORS[options.fault];
  for (const [model, { takes, values }] of Object.entries(GENERATORS)) {
    const strayValue = (['model', 'compaction'] as const).find(
      (name) => among(values, options[name]) && !among(own.values, options[name]),
    );
    const stray =
      takes.find((name) => options[name] && !own.takes.includes(name)) ??
      (strayValue && `${strayValue} ${options[strayValue]}`);
    if (stray) throw strayOption(stray, options.fault, model);
  }
}

/** Tests go through the subject's chains if those hold exactly the chosen flip-flops. */
export async function testWithScan(
  job: ScanTestJob,
  subject: Subject,
  { scanned, selection, stopped }: ScanChoice,
  run: RunOptions,
): Promise<TestOutcome> {
  const { circuit, trace, constraints } = subject;
  const { effort, fault } = job.options;
  const throughChains = chainedFlipFlops(subject).join() === scanned.join();
  const common = { ...run, effort, constraints, scanned, trace: throughChains ? trace : undefined };
  const { kernel, model, ...result } = await GENERATORS[fault].generate(job, subject, common);
  const isFull = scanned.length === circuit.netlist.flipFlops.length && !selection;
  const structure = isFull ? undefined : describeKernel(kernel ?? workingKernel(subject, scanned));
  return {
    ...result,
    stopped: result.stopped ?? stopped,
    circuit,
    protocol: trace.protocol,
    details: { selection, structure, ...result.details },
    files: model && {
      'model.bench': writeBench(model.netlist),
      'model.flt': writeAtalantaFaults(model.netlist, model.faults),
    },
  };
}
