import type { GenerateResult } from '@atpg/stuck-at';
import type { StopReason } from '@core/execution';
import { FaultReason, FaultStatus, statusOf, stopReason, type FaultClasses } from '@core/faults';
import type { Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';

/** What a generator has found, by class of faults. */
export interface Findings {
  readonly tests: TestSet;
  readonly classes: FaultClasses;
  /** The `FaultReason` of each class that is proved to have no test, and `None` for the others. */
  readonly reasons: Uint8Array;
  readonly stopped?: StopReason;
  readonly abortLimit?: number;
}

/** Simulates the tests on the real circuit, which alone makes a fault detected. It must agree with what was found. */
export async function judge(
  netlist: Netlist,
  faults: Int32Array,
  { tests, classes, reasons, stopped, abortLimit = Infinity }: Findings,
): Promise<GenerateResult> {
  const graded = await gradeTests(netlist, tests, { model: 'transition', faults });
  const { status, reason } = graded.faults;
  classes.classOf.forEach((own, index) => {
    const detected = status[index] === FaultStatus.Detected;
    if (detected ? reasons[own] : !reasons[own] && !stopped && abortLimit === Infinity)
      throw new Error(`simulation contradicts the engine's verdict on fault ${faults[index]}`);
    if (detected) return;
    reason[index] = reasons[own] || (stopped ? stopReason(stopped) : FaultReason.AbortLimit);
    status[index] = statusOf(reason[index]);
  });
  return { tests: graded.tests, faults: graded.faults, stopped };
}
