import type { Circuit } from '@core/design';
import { GateType } from '@core/netlist';

/** The netlist's flip-flops that hold the values of latches. */
export function latchStatesOf({ netlist, latches = [] }: Circuit): number[] {
  return latches.filter((net) => netlist.types[net] === GateType.FlipFlop);
}

/** The netlist's flip-flops that are the design's. */
export function scannableOf(circuit: Circuit): Int32Array {
  const latches = new Set(latchStatesOf(circuit));
  return latches.size > 0 ? circuit.netlist.flipFlops.filter((net) => !latches.has(net)) : circuit.netlist.flipFlops;
}
