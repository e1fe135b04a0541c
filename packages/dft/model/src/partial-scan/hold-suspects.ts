// Faults outside an acyclic kernel, in the logic that holds its flip-flops.
import type { SequentialKernel } from '@analysis/structure';
import type { Unrolling } from '@atpg/sequential';
import { faultLine, type StuckAt } from '@core/faults';
import { isSource } from '@core/netlist';
import { faultCone } from './fault-cone.js';

/** A fault that can change nothing but what one unscanned flip-flop captures. */
export interface Suspect {
  /** Its place in the fault list. */
  readonly index: number;
  readonly fault: StuckAt;
  readonly flipFlop: number;
}

export function findSuspects(
  { netlist, scanned }: SequentialKernel,
  faults: Int32Array,
  indices: Int32Array,
): Suspect[] {
  return Array.from(indices).flatMap((index) => {
    const fault = faults[index];
    const cone = faultCone(netlist, fault);
    const flipFlops = cone.filter((net) => isSource(netlist.types[net]));
    const nets = [faultLine(fault), ...cone.filter((net) => !isSource(netlist.types[net]))];
    const isLocal =
      flipFlops.length === 1 && scanned[flipFlops[0]] === 0 && !nets.some((net) => netlist.outputIndex[net] >= 0);
    return isLocal ? [{ index, fault, flipFlop: flipFlops[0] }] : [];
  });
}

/** Observes every output and scanned flip-flop that the suspects' flip-flops lead to. */
export function observeBehind(
  { netlist, scanned, cut }: SequentialKernel,
  suspects: readonly Suspect[],
  unrolling: Unrolling,
  time: number,
): void {
  const { outputIndex, fanoutPins, fanoutStart, pinGate } = netlist;
  const reached = new Set(suspects.map(({ flipFlop }) => flipFlop));
  for (const net of reached) {
    if (outputIndex[net] >= 0) unrolling.observeOutput(outputIndex[net], time);
    for (const pin of fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1])) {
      if (scanned[pinGate[pin]] === 1) unrolling.observeCapture(pinGate[pin], time);
      else if (cut[pin] === 0) reached.add(pinGate[pin]);
    }
  }
}
