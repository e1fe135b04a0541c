import type { Circuit } from '@core/design';
import { faultLine, FaultReason, FaultStatus, stuckAt, type GradedFaults } from '@core/faults';
import { lineNet } from '@core/netlist';

/**
 * Runs a generator or a simulator so that clock faults get true verdicts. A clock line has no edges when it is stuck at
 * either value, but the cycle-level netlist would take one of them for a pulse in every cycle. So both faults are run as
 * the one that stops the clock, and the other is implied by it.
 */
export async function withStoppedClocks<Result extends { readonly faults: GradedFaults }>(
  { netlist, idleValues }: Circuit,
  faults: Int32Array,
  run: (faults: Int32Array) => Promise<Result>,
): Promise<Result> {
  const simulated = faults.map((fault) => {
    const idle = idleValues[lineNet(netlist, faultLine(fault))];
    return idle < 0 ? fault : stuckAt(faultLine(fault), idle);
  });
  const result = await run(simulated);
  const { status, reason } = result.faults;
  faults.forEach((fault, index) => {
    if (fault === simulated[index] || status[index] !== FaultStatus.Detected) return;
    [status[index], reason[index]] = [FaultStatus.Implied, FaultReason.StoppedClock];
  });
  return { ...result, faults: { ...result.faults, faults } };
}
