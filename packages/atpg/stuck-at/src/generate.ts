import { Budget, type StopReason } from '@core/diagnostics';
import {
  collapseFaults,
  FaultReason,
  FaultStatus,
  listStuckAtFaults,
  singleFaultTargets,
  type GradedFaults,
} from '@core/faults';
import type { Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { fullScanTests, gradeTests } from '@sim/fault';
import { solveTargets } from './engine.js';
import { classifyImpossible, untestableReasons } from './untestable.js';
import type { EngineOptions } from './workspace.js';

export interface GenerateOptions extends EngineOptions {
  /** The stuck-at faults to test. Default: all of them. */
  readonly faults?: Int32Array;
}

export interface GenerateResult {
  readonly tests: TestSet;
  readonly faults: GradedFaults;
  readonly stopped?: StopReason;
}

/** A small, complete stuck-at test set for a combinational or fully scanned circuit. */
export async function generateTests(netlist: Netlist, options: GenerateOptions = {}): Promise<GenerateResult> {
  const budget = new Budget(options);
  const faults = options.faults ?? listStuckAtFaults(netlist);
  const { representatives, classOf } = collapseFaults(netlist, faults);
  const { vectors, status, stopped } = await solveTargets(netlist, singleFaultTargets(representatives), {
    ...options,
    ...budget.remaining,
  });
  const impossible = Int32Array.from(status.keys()).filter((index) => status[index] === FaultStatus.Untestable);
  const proofs = await classifyImpossible(
    netlist,
    impossible.map((index) => representatives[index]),
    budget.remaining,
  );
  impossible.forEach((index, position) => (status[index] = proofs[position]));

  // The final simulation has no budget: it alone makes a fault detected, also in a run that was stopped.
  const { tests, faults: graded } = await gradeTests(netlist, fullScanTests(netlist, vectors), { faults });
  const reasonOf = untestableReasons(netlist);
  faults.forEach((fault, index) => {
    const verdict = status[classOf[index]];
    const detected = graded.status[index] === FaultStatus.Detected;
    if (verdict !== FaultStatus.Aborted && detected !== (verdict === FaultStatus.Detected)) {
      throw new Error(`simulation contradicts the engine's verdict on fault ${fault}`);
    }
    if (detected) return;
    graded.status[index] = verdict;
    if (verdict === FaultStatus.Untestable) graded.reason[index] = reasonOf(fault);
    if (verdict === FaultStatus.Constrained) graded.reason[index] = FaultReason.UnknownValue;
    if (verdict === FaultStatus.Aborted)
      graded.reason[index] = stopped === 'interrupted' ? FaultReason.Interrupted : FaultReason.TimeLimit;
  });
  return { tests, faults: graded, stopped };
}
