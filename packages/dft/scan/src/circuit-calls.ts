// The calls that take a circuit and options in place of a model.
import { classifyKernel, type SequentialKernel } from '@analysis/structure';
import type { PathOptions, SequentialPathDetails } from '@atpg/path-delay';
import type { AcyclicDetails, AcyclicOptions, SequentialOptions, SequentialResult } from '@atpg/sequential';
import type { EngineOptions } from '@atpg/stuck-at';
import type { AcyclicTransitionDetails, TransitionOptions } from '@atpg/transition';
import type { Circuit } from '@core/design';
import type { FaultList } from '@core/faults';
import { applyHold, type HoldDetails } from '@dft/hold';
import {
  generate,
  pathDelayFaults,
  prepare,
  stuckAtFaults,
  transitionFaults,
  workingKernel,
  type AccessOptions,
  type FaultModel,
  type LaunchOptions,
  type NonScanOptions,
  type NonScanResult,
  type TestDetails,
  type TestModel,
  type UnknownCost,
} from '@dft/model';
import { applyToCircuit, modelOfCircuit, withAssumedScan } from '@dft/model/internal';

export interface ScanTestOptions
  extends AccessOptions, Omit<AcyclicOptions, 'faults'>, Pick<SequentialOptions, 'start' | 'schedules'> {
  /** How many different tests should detect each fault, if tests are single cycles. Default 1. */
  readonly detect?: number;
  /** Default: the circuit's. */
  readonly faults?: FaultList;
}

export interface ScanTestResult extends SequentialResult {
  readonly unknowns: readonly UnknownCost[];
  /** What the unscanned flip-flops leave, if the tests are sequences. */
  readonly kernel?: SequentialKernel;
  /** The model and the compaction, if that kernel has no loop. */
  readonly details?: AcyclicDetails;
}

export interface ScanTransitionOptions
  extends
    Omit<TransitionOptions, 'faults' | 'clocks' | 'enables' | 'hidden'>,
    Pick<ScanTestOptions, 'trace' | 'faults'> {}

export interface ScanTransitionResult extends Omit<ScanTestResult, 'details'> {
  /** The models of the kernel, if there is one. */
  readonly transition?: AcyclicTransitionDetails;
}

export interface ScanPathOptions
  extends Omit<PathOptions, 'clocks' | 'enables' | 'hidden' | 'holdPins'>, Pick<ScanTestOptions, 'trace'> {}

export interface ScanPathResult extends Omit<ScanTestResult, 'details'> {
  /** The models of the kernel, if there is one. */
  readonly details?: SequentialPathDetails;
}

/**
 * Without a `trace`, the tests go through the circuit's chains, unless `suits` says that those cannot give what is asked
 * for. They then take the scan for granted.
 */
async function generateFor(
  circuit: Circuit,
  faultModel: FaultModel,
  { faults: list = circuit.faults, ...options }: AccessOptions & EngineOptions & Pick<ScanTestOptions, 'faults'>,
  suits: (model: TestModel, isFull: boolean) => boolean,
): Promise<[result: Omit<ScanTestResult, 'details'>, details: TestDetails]> {
  const traced = modelOfCircuit({ ...circuit, faults: list }, options);
  const { usesChains, scanned } = traced.access;
  const keeps = options.trace ?? (!usesChains || suits(traced, scanned.length === circuit.netlist.flipFlops.length));
  const model = keeps ? traced : withAssumedScan(traced, options.scanned);
  const { tests, faults, stopped, unknowns, search, details } = await generate(model, { ...options, faultModel });
  return [{ tests, faults, stopped, unknowns, ...search }, details];
}

function canLaunch({ launch = 'broadside' }: LaunchOptions, isFull: boolean): boolean {
  return launch === 'broadside' || (launch === 'skewed-load' && isFull);
}

/** `generate` of `@dft/model`, for the stuck-at faults of a circuit. */
export async function generateScanTests(circuit: Circuit, options: ScanTestOptions = {}): Promise<ScanTestResult> {
  const [result, { expansion }] = await generateFor(
    circuit,
    stuckAtFaults({ ...options, lenient: true }),
    options,
    (_, isFull) => isFull || !options.detect,
  );
  return { ...result, details: expansion };
}

/** The same for transition faults. Throws an `InputError` if the unscanned flip-flops make a loop. */
export async function generateScanTransitionTests(
  circuit: Circuit,
  options: ScanTransitionOptions = {},
): Promise<ScanTransitionResult> {
  const [result, { transition }] = await generateFor(
    circuit,
    transitionFaults(options),
    options,
    (model, isFull) => canLaunch(options, isFull) && classifyKernel(workingKernel(model)).structure !== 'cyclic',
  );
  return { ...result, transition };
}

/** The same for path-delay faults. */
export async function generateScanPathTests(circuit: Circuit, options: ScanPathOptions = {}): Promise<ScanPathResult> {
  const faultModel = pathDelayFaults({ ...options, delays: options.delays ?? 'unit', lenient: true });
  const [result, { pathKernel }] = await generateFor(circuit, faultModel, options, (_, isFull) =>
    canLaunch(options, isFull),
  );
  return { ...result, details: pathKernel };
}

/** `applyHold` of `@dft/hold`, for a circuit. */
export async function insertHold(source: Circuit, options: NonScanOptions = {}): Promise<NonScanResult<HoldDetails>> {
  return applyToCircuit(applyHold, prepare(source, options), options);
}
