import { classifyKernel, withHolds, type SequentialKernel } from '@analysis/structure';
import {
  generateSequentialTests,
  type AcyclicDetails,
  type AcyclicOptions,
  type SequentialOptions,
  type SequentialResult,
} from '@atpg/sequential';
import { writeModel } from '@atpg/sequential/internal';
import { generateTests, type EngineOptions } from '@atpg/stuck-at';
import { constraintsOf } from '@core/design';
import { InputError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { gradeRandomTests, gradeTests } from '@sim/fault';
import { searchAccess, workingKernel, type SearchAccess } from '../access.js';
import { completeTests, type Completion } from '../chip/complete.js';
import { releasedPins } from '../chip/contention.js';
import { captureFrames } from '../chip/frames.js';
import type { LineGrader } from '../chip/grade-copies.js';
import { scannableOf } from '../chip/latches.js';
import { separateClocks } from '../chip/scan-clock.js';
import { unchanged } from '../chip/sites.js';
import { creditCodec } from '../codec/credit.js';
import type { TestModel } from '../model.js';
import { generateKernelTests } from '../partial-scan/generate.js';
import { holdsAreTooDeep } from '../partial-scan/hold-limit.js';
import type { TestDetails } from '../run.js';
import { creditChainTest } from '../verdicts/chain-test.js';
import { creditFrozen } from '../verdicts/frozen.js';
import { withHalfCycles } from '../verdicts/half-cycles.js';
import { checkShifting } from '../verdicts/shifting.js';
import { withStoppedClocks } from '../verdicts/stopped-clocks.js';
import { builtInNames, type FaultModel, type Findings } from './fault-model.js';
import { engineOptions, listLineFaults, modelFiles, modelOption, type LineFaults } from './line-faults.js';

export interface StuckAtOptions
  extends Pick<AcyclicOptions, 'model' | 'compaction'>, Pick<SequentialOptions, 'start' | 'schedules' | 'guide'> {
  /** How many different tests should detect each fault. It needs every flip-flop scanned. Default 1. */
  readonly detect?: number;
  /** Adds the kernel's model and its faults to the run's files, as `model.bench` and `model.flt`. */
  readonly writeModel?: boolean;
  /** @internal Options that do not apply are ignored, and not refused. */
  readonly lenient?: boolean;
}

function checkOptions(model: TestModel, options: StuckAtOptions): void {
  const given = modelOption(options);
  if (given && classifyKernel(withHolds(workingKernel(model))).structure === 'cyclic') {
    throw new InputError({
      code: 'not-applicable',
      message: `${given} needs a kernel without loops, but the unscanned flip-flops make one`,
      remedy: `Use --scan acyclic, or leave out ${given}. "tauforge analyze structure" shows the loop.`,
    });
  }
  if (options.guide && classifyKernel(workingKernel(model)).structure !== 'cyclic') {
    const remedy = 'Use --scan none, or leave out --guide: without loops, no fault needs it.';
    throw new InputError({ code: 'not-applicable', message: '--guide needs unscanned flip-flops in a loop', remedy });
  }
  if (options.detect && model.access.scanned.length < scannableOf(model.circuit).length) {
    const remedy = 'Use --scan full, or leave out --detect.';
    throw new InputError({ code: 'not-applicable', message: '--detect needs every flip-flop scanned', remedy });
  }
}

/** Whether holds are time-expanded. Otherwise they are loops like any other, for the general search. */
function usesHolds({ access }: TestModel, kernel: SequentialKernel, options: StuckAtOptions & EngineOptions): boolean {
  // Only the general search can go on from given cycles, or follow thru trees.
  if (options.start ?? options.schedules) return false;
  const isWanted = access.selection?.goal === 'acyclic' || modelOption(options) !== undefined;
  return isWanted || !holdsAreTooDeep(kernel, options.effort);
}

/** Unscanned flip-flops take part in sequences, unless shifting would change them: then they count as unknown. */
function search(
  model: TestModel,
  { kernel, held, ...access }: SearchAccess,
  { list, faults }: LineFaults,
  options: StuckAtOptions & EngineOptions,
): Promise<SequentialResult & { readonly details?: AcyclicDetails }> {
  const { circuit } = model;
  const { netlist } = circuit;
  const all = { ...options, ...access, faults, constraints: constraintsOf(circuit), hidden: netlist.hidden };
  if (!kernel) return generateTests(netlist, all);
  const opened = usesHolds(model, kernel, options) ? withHolds(kernel) : kernel;
  if (classifyKernel(opened).structure === 'cyclic')
    return generateSequentialTests(netlist, { ...all, favoured: held });
  return generateKernelTests(circuit, opened, { ...all, held, parts: list.parts });
}

function lineGrader({ circuit }: TestModel): LineGrader {
  return (faults, tests) => gradeTests(circuit.netlist, tests, { faults });
}

function completionOf(model: TestModel, { kernel, scanned, leading }: SearchAccess): Completion {
  const constraints = constraintsOf(model.circuit);
  return {
    kind: 'stuck-at',
    gradeLines: lineGrader(model),
    model: unchanged(model.circuit.netlist),
    frames: kernel
      ? undefined
      : (netlist, quiet, cycles) => captureFrames(netlist, cycles, quiet, { scanned, constraints }),
    constraints,
    kept: leading.length,
  };
}

async function target(
  model: TestModel,
  wanted: LineFaults,
  options: StuckAtOptions & EngineOptions,
): Promise<Findings> {
  const budget = new Budget(options);
  if (!options.lenient) checkOptions(model, options);
  const [access, { list }, { detect }] = [searchAccess(model), wanted, options];
  const { kernel } = access;
  const found = await search(model, access, wanted, { ...options, ...budget.remaining });
  const searched = await separateClocks(model.circuit, access.trace, found, lineGrader(model));
  const {
    tests,
    faults,
    stopped,
    details: expansion,
    ...figures
  } = await completeTests(model.circuit, wanted, searched, completionOf(model, access), {
    ...options,
    ...budget.remaining,
  });
  const reached = figures.detections?.filter((count) => count === detect).length;
  const details: TestDetails = {
    expansion,
    detections: detect && reached !== undefined ? { wanted: detect, reached } : undefined,
    phases: figures.phases,
    lowerBound: figures.incompatible?.length,
  };
  const written =
    options.writeModel &&
    writeModel(withHolds(kernel ?? workingKernel(model)), list.faults, { model: expansion?.model ?? options.model });
  return {
    tests,
    list,
    faults,
    stopped,
    details,
    files: written ? modelFiles(written) : undefined,
    search: { ...figures, kernel },
  };
}

/** Whether unscanned flip-flops keep their values by their own clocks or holds, and no logic that was added for it. */
function reliesOnHolding({ circuit }: TestModel, { search: searched }: Findings): boolean {
  const kernel = searched?.kernel;
  return !!kernel && (circuit.scanClock !== undefined || classifyKernel(withHolds(kernel)).holds !== undefined);
}

/** Lines that are stuck at 0 or at 1, under full scan, partial scan or none. Tests through chains begin with a chain test. */
export function stuckAtFaults(own: StuckAtOptions = {}): FaultModel<LineFaults> {
  return {
    name: 'stuck-at',
    needsFastCycles: false,
    writesLatches: !own.start && !own.schedules && !own.detect && !modelOption(own),
    list: (model, options) => listLineFaults(model, options, 'stuck-at'),
    names: builtInNames,
    target: (model, wanted, options) => target(model, wanted, { ...own, ...engineOptions(options) }),
    async grade({ circuit }, { list, faults }, tests, options): Promise<Findings> {
      const all = { ...engineOptions(options), faults };
      const graded = await ('random' in tests
        ? gradeRandomTests(circuit.netlist, tests.random, {
            ...all,
            scan: tests.scan,
            constraints: new Map([...constraintsOf(circuit), ...releasedPins(circuit)]),
          })
        : gradeTests(circuit.netlist, tests, all));
      return { ...graded, list };
    },
    async correct(model, { list, faults }, run, options = {}): Promise<Findings> {
      const budget = new Budget(options);
      const { circuit, access } = model;
      const single = await withStoppedClocks(
        circuit,
        faults,
        (simulated) => run({ list, faults: simulated }),
        (result) => reliesOnHolding(model, result),
      );
      const found = await withHalfCycles(model, single, 'stuck-at', lineGrader(model), budget);
      const hasChainTest =
        access.usesChains && creditChainTest(circuit, access.trace, found.tests, found.list, found.faults);
      const finishing = new Budget(budget.finishing);
      if (found.search?.kernel) await creditFrozen(circuit, found.tests, found.list, found.faults, finishing);
      if (access.usesChains) await checkShifting(circuit, access.trace, found, hasChainTest, finishing);
      if (access.trace.protocol.codec) await creditCodec(circuit, access.trace, found, finishing);
      return { ...found, stopped: found.stopped ?? finishing.stopped };
    },
  };
}
