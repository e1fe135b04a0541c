import { computeScoap } from '@analysis/testability';
import type { RunOptions } from '@core/diagnostics';
import { FaultReason, FaultStatus, faultLine, singleFaultTargets, stuckValue, type StuckAt } from '@core/faults';
import { GateType, isSource, lineNet, linePin, withSources, type Netlist } from '@core/netlist';
import { solveTargets } from './engine.js';

/**
 * Tells apart the faults that the engine found no vector for. One that would have a test if the unknown sources could
 * be set is only constrained; the others are untestable.
 */
export async function classifyImpossible(
  netlist: Netlist,
  faults: Int32Array,
  options: RunOptions,
): Promise<Uint8Array> {
  if (!netlist.hasUnknowns || faults.length === 0) return new Uint8Array(faults.length).fill(FaultStatus.Untestable);
  const released = withSources(
    netlist,
    new Map(
      Array.from(netlist.types.keys())
        .filter((net) => netlist.types[net] === GateType.Unknown)
        .map((net) => [net, GateType.Input]),
    ),
  );
  const { status } = await solveTargets(released, singleFaultTargets(faults), {
    ...options,
    onProgress: undefined,
    effort: 'fast',
  });
  // Without the time to prove it untestable, a fault still has the proof that makes it constrained.
  return status.map((verdict) => (verdict === FaultStatus.Untestable ? verdict : FaultStatus.Constrained));
}

/** Returns a function that gives the plainest reason why a fault is untestable. */
export function untestableReasons(netlist: Netlist): (fault: StuckAt) => FaultReason {
  const { size, types, faninStart, fanin, pinGate } = netlist;
  const { controllability } = computeScoap(netlist);
  const used = new Uint8Array(size);
  for (const net of netlist.outputs) used[net] = 1;
  for (const flipFlop of netlist.flipFlops) used[fanin[faninStart[flipFlop]]] = 1;
  for (let gate = size - 1; gate >= 0; gate--) if (used[gate]) for (const net of netlist.faninOf(gate)) used[net] = 1;
  return (fault) => {
    const [net, pin] = [lineNet(netlist, faultLine(fault)), linePin(netlist, faultLine(fault))];
    if (!used[net] || (pin >= 0 && !used[pinGate[pin]] && !isSource(types[pinGate[pin]]))) return FaultReason.Unused;
    const [stuck, other] = [
      controllability[2 * net + stuckValue(fault)],
      controllability[2 * net + 1 - stuckValue(fault)],
    ];
    return stuck < Infinity && other === Infinity ? FaultReason.Tied : FaultReason.Redundant;
  };
}
