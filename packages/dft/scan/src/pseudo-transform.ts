import type { SequentialKernel } from '@analysis/structure';
import { faultLine, stuckAt, stuckValue, type StuckAt } from '@core/faults';
import { GateType, NetlistBuilder, type Netlist } from '@core/netlist';
import { copiedLine } from '@core/netlist/internal';

export interface PseudoCircuit {
  /** It has the ports of the real circuit, in the same order. */
  readonly netlist: Netlist;
  /** The net for each of the real circuit's. */
  readonly ids: Int32Array;
  readonly faultOf: (fault: StuckAt) => StuckAt;
}

/** The circuit in which the flip-flops inside an acyclic kernel are wires. It exists only for test generation. */
export function pseudoTransform({ netlist, scanned, cut }: SequentialKernel): PseudoCircuit {
  const builder = new NetlistBuilder();
  for (const name of netlist.names) builder.net(name);
  // A pin that a held input shuts off, as in a clock's hold multiplexer, would close a loop through such a wire.
  const tied = cut.includes(1) ? builder.gate('tied', GateType.Zero) : -1;
  for (const net of netlist.inputs) builder.drive(net, GateType.Input);
  netlist.types.forEach((type: GateType, net) => {
    if (type === GateType.Input) return;
    const fanin = netlist.faninOf(net).map((input, pin) => (cut[netlist.faninStart[net] + pin] === 1 ? tied : input));
    builder.drive(net, type === GateType.FlipFlop && scanned[net] === 0 ? GateType.Buffer : type, fanin);
  });
  for (const net of netlist.outputs) builder.output(net);
  const built = builder.build(netlist.name);
  return { ...built, faultOf: (fault) => stuckAt(copiedLine(netlist, built, faultLine(fault)), stuckValue(fault)) };
}
