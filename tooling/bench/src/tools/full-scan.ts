import { GateType, isSource, NetlistBuilder, type Netlist } from '@core/netlist';

/** The logic between the flip-flops, for the peers that read only combinational circuits. */
export function fullScanView(netlist: Netlist): Netlist {
  const { names, types, inputs, outputs, flipFlops } = netlist;
  const builder = new NetlistBuilder();
  const nets = names.map((name) => builder.net(name));
  for (const net of [...inputs, ...flipFlops]) builder.drive(nets[net], GateType.Input);
  for (let gate = 0; gate < netlist.size; gate++) {
    if (builder.isDriven(nets[gate])) continue;
    const fanin = Array.from(netlist.faninOf(gate), (net) => nets[net]);
    builder.drive(nets[gate], types[gate], fanin);
  }

  const observed = new Set<number>();
  for (const net of [...outputs, ...flipFlops.map((flipFlop) => netlist.faninOf(flipFlop)[0])]) {
    // A buffer keeps each observed branch, and its faults, apart from the others.
    const needsBuffer = observed.has(net) || isSource(types[net]);
    builder.output(needsBuffer ? builder.gate(`${names[net]}_out`, GateType.Buffer, [nets[net]]) : nets[net]);
    observed.add(net);
  }
  return builder.build(netlist.name).netlist;
}
