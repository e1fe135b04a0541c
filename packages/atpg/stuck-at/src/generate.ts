import { Budget, type StopReason } from '@core/execution';
import {
  collapseFaults,
  FaultReason,
  FaultStatus,
  listStuckAtFaults,
  singleFaultTargets,
  stopReason,
  type GradedFaults,
} from '@core/faults';
import type { Netlist } from '@core/netlist';
import { withDesignLimits } from '@core/netlist/internal';
import type { TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';
import { scanTests } from '@sim/fault/internal';
import { equationsOf } from './encoding.js';
import { solveTargets } from './engine.js';
import { repeatDetections } from './repeats.js';
import { scanModel } from './scan-model.js';
import type { PhaseStatistics } from './statistics.js';
import { explainImpossible, type ExplainOptions } from './untestable.js';
import type { EngineOptions } from './workspace.js';

export interface GenerateOptions extends EngineOptions, ExplainOptions {
  /** The stuck-at faults to test. Default: all of them. */
  readonly faults?: Int32Array;
  /** @internal Vectors for the inputs and the scanned flip-flops that the tests begin with, such as a chain test. */
  readonly leading?: readonly string[];
  /** How many different tests should detect each fault. Default 1. */
  readonly detect?: number;
}

export interface GenerateResult {
  readonly tests: TestSet;
  readonly faults: GradedFaults;
  readonly stopped?: StopReason;
  /** If `detect` is above 1: how many tests detect each fault, up to that number. */
  readonly detections?: Int32Array;
  /** At high effort: faults of which no test detects two, so that no complete set has fewer tests. */
  readonly incompatible?: Int32Array;
  /** What the engine did for the collapsed faults, where one call of it made the tests. */
  readonly phases?: readonly PhaseStatistics[];
}

const CONSTRAINING: readonly FaultReason[] = [FaultReason.PinConstraint, FaultReason.UnknownValue];

/** A small, complete set of one-cycle stuck-at tests for a combinational or scanned circuit. */
export async function generateTests(netlist: Netlist, given: GenerateOptions = {}): Promise<GenerateResult> {
  const options = withDesignLimits(netlist, given);
  const budget = new Budget(options);
  const { faults = listStuckAtFaults(netlist), leading = [], scanned, detect = 1 } = options;
  const { representatives, classOf } = collapseFaults(netlist, faults);
  const model = scanModel(netlist, options);
  const modelled = representatives.map(model.faultOf);
  const solution = await solveTargets(model.netlist, singleFaultTargets(modelled), {
    ...options,
    ...budget.remaining,
    bound: options.effort === 'high' && !options.encoding,
    equations: equationsOf(options.encoding, [
      ...netlist.inputs.filter((net) => !options.constraints?.has(net)),
      ...(scanned ?? netlist.flipFlops),
    ]),
  });
  const { status } = solution;

  const impossible = Int32Array.from(faults.keys()).filter(
    (index) => status[classOf[index]] === FaultStatus.Untestable,
  );
  const reasons = await explainImpossible(
    netlist,
    impossible.map((index) => faults[index]),
    { ...options, ...budget.remaining },
  );
  const repeats =
    detect > 1
      ? await repeatDetections(model.netlist, modelled, solution.vectors, detect, { ...options, ...budget.remaining })
      : undefined;
  const [vectors, stopped] = [(repeats ?? solution).vectors, solution.stopped ?? repeats?.stopped];
  // The final simulation has no budget: it alone makes a fault detected, also in a run that was stopped.
  const { tests, faults: graded } = await gradeTests(
    netlist,
    scanTests(netlist, [...leading, ...vectors.map(model.vectorOf)], scanned),
    { faults, workers: options.workers },
  );
  let explained = 0;
  faults.forEach((fault, index) => {
    let verdict = status[classOf[index]];
    let reason = stopped ? stopReason(stopped) : FaultReason.AbortLimit;
    if (verdict === FaultStatus.Untestable) reason = reasons[explained++];
    if (CONSTRAINING.includes(reason)) verdict = FaultStatus.Constrained;
    const detected = graded.status[index] === FaultStatus.Detected;
    if (verdict === (detected ? FaultStatus.Untestable : FaultStatus.Detected)) {
      throw new Error(`simulation contradicts the engine's verdict on fault ${fault}`);
    }
    if (!detected) [graded.status[index], graded.reason[index]] = [verdict, reason];
  });
  const incompatible =
    solution.incompatible && Int32Array.from(solution.incompatible, (index) => representatives[index]);
  return {
    tests,
    faults: graded,
    stopped,
    incompatible,
    phases: solution.phases,
    detections: repeats && classOf.map((index) => repeats.counts[index]),
  };
}
