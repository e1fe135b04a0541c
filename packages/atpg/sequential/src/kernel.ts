import type { SequentialKernel } from '@analysis/structure';
import { GateType, type PlainSource } from '@core/netlist';

export function scannedFlipFlops({ netlist, scanned }: SequentialKernel): Int32Array {
  return netlist.flipFlops.filter((net) => scanned[net] === 1);
}

/** What an input or a flip-flop is in a cycle in which the kernel does its work. */
export function workingSource(kernel: SequentialKernel, net: number): PlainSource | 'captured' {
  const { netlist, scanned, constants } = kernel;
  if (netlist.types[net] === GateType.FlipFlop) return scanned[net] === 1 ? GateType.Input : 'captured';
  return constants[net] < 0 ? GateType.Input : constants[net] === 1 ? GateType.One : GateType.Zero;
}
