import type { SequentialKernel } from '@analysis/structure';
import { rewrittenFault, type StuckAt } from '@core/faults';
import { GateType, linePin, NetlistRewriter, pinLinesOf, type Netlist, type Rewiring } from '@core/netlist';

export interface PseudoCircuit {
  /** It has the ports of the real circuit, in the same order. */
  readonly netlist: Netlist;
  /** The net for each of the real circuit's. */
  readonly ids: Int32Array;
  readonly faultOf: (fault: StuckAt) => StuckAt;
}

/** The circuit in which the flip-flops inside an acyclic kernel are wires. It exists only for test generation. */
export function pseudoTransform({ netlist, scanned, cut }: SequentialKernel): PseudoCircuit {
  const builder = new NetlistRewriter(netlist);
  // A pin that a held input shuts off, as in a clock's hold multiplexer, would close a loop through such a wire.
  const tied = cut.includes(1) ? builder.gate('tied', GateType.Zero) : -1;
  const rewire: Rewiring = (net, branch) => (cut[linePin(netlist, branch)] === 1 ? tied : net);
  builder.copy(netlist.inputs);
  netlist.types.forEach((type: GateType, net) => {
    if (type !== GateType.FlipFlop || scanned[net] === 1) builder.copy([net], rewire);
    else builder.drive(net, GateType.Buffer, [rewire(netlist.faninOf(net)[0], pinLinesOf(netlist, net)[0])]);
  });
  builder.copyOutputs();
  const built = builder.finish();
  return { ...built, faultOf: (fault) => rewrittenFault(built, fault) };
}
