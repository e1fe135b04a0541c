import { computeScoap } from '@analysis/testability';
import { Budget, type RunOptions } from '@core/execution';
import { faultLine, FaultReason, FaultStatus, singleFaultTargets, stuckValue, type StuckAt } from '@core/faults';
import { faninCone, GateType, isSource, lineNet, linePin, type Netlist } from '@core/netlist';
import { withUnknownsAs } from '@core/netlist/internal';
import { solveTargets } from './engine.js';
import { scanModel, type ScanAccess } from './scan-model.js';
import type { EngineOptions } from './workspace.js';

export interface ExplainOptions extends RunOptions, ScanAccess {
  /**
   * Nets that enter logic which the netlist leaves out, such as a black box. No fault that reaches one is untestable.
   * @internal
   */
  readonly hidden?: readonly number[];
}

/** The gate that a fault changes first, or the net of an observed branch. */
function affectedNet(netlist: Netlist, fault: StuckAt): number {
  const pin = linePin(netlist, faultLine(fault));
  return pin < 0 || isSource(netlist.types[netlist.pinGate[pin]])
    ? lineNet(netlist, faultLine(fault))
    : netlist.pinGate[pin];
}

function plainestReasons(netlist: Netlist): (fault: StuckAt) => FaultReason {
  const { controllability } = computeScoap(netlist);
  const used = faninCone(netlist, [...netlist.outputs, ...netlist.flipFlops.map((net) => netlist.faninOf(net)[0])]);
  return (fault) => {
    if (used[affectedNet(netlist, fault)] === 0) return FaultReason.Unused;
    const net = lineNet(netlist, faultLine(fault));
    const [stuck, other] = [
      controllability[2 * net + stuckValue(fault)],
      controllability[2 * net + 1 - stuckValue(fault)],
    ];
    return stuck < Infinity && other === Infinity ? FaultReason.Tied : FaultReason.Redundant;
  };
}

/**
 * Says why each of some faults has no test, by lifting the limits one after the other: the pin constraints, then the
 * unknown values. Only a fault that has no test even then gets a reason that makes it untestable.
 */
export async function explainImpossible(
  netlist: Netlist,
  faults: Int32Array,
  options: ExplainOptions & EngineOptions,
): Promise<Uint8Array> {
  const budget = new Budget(options);
  const reasons = new Uint8Array(faults.length);
  // Without the time for a further proof, a fault still has the one that makes it constrained.
  const lift = async (model: Netlist, faultOf: (fault: StuckAt) => StuckAt, reason: FaultReason): Promise<void> => {
    const open = Int32Array.from(reasons.keys()).filter((index) => reasons[index] === FaultReason.None);
    if (open.length === 0) return;
    const targets = singleFaultTargets(open.map((index) => faultOf(faults[index])));
    const { status } = await solveTargets(model, targets, {
      ...budget.remaining,
      onProgress: undefined,
      effort: 'fast',
      abortLimit: options.abortLimit,
    });
    open.forEach((index, target) => status[target] !== FaultStatus.Untestable && (reasons[index] = reason));
  };

  const { scanned = netlist.flipFlops, constraints, hidden = [] } = options;
  if (constraints?.size) {
    const unconstrained = scanModel(netlist, { scanned });
    await lift(unconstrained.netlist, unconstrained.faultOf, FaultReason.PinConstraint);
  }
  const reachesHidden = faninCone(netlist, hidden);
  faults.forEach(
    (fault, index) => reachesHidden[affectedNet(netlist, fault)] === 1 && (reasons[index] ||= FaultReason.UnknownValue),
  );
  const free = withUnknownsAs(netlist, GateType.Input);
  if (netlist.hasUnknowns || scanned.length < netlist.flipFlops.length)
    await lift(free, (fault) => fault, FaultReason.UnknownValue);
  const plainest = plainestReasons(free);
  return reasons.map((reason, index) => reason || plainest(faults[index]));
}
