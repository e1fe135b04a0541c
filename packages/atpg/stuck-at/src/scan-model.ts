import { faultLine, stuckAt, stuckValue, type StuckAt } from '@core/faults';
import { GateType, NetlistBuilder, type Netlist } from '@core/netlist';
import { copiedLine, withSources } from '@core/netlist/internal';

/** What the tester can do with a circuit. */
export interface ScanAccess {
  /** The flip-flops that it loads and reads. The others are unknown. Default: all. */
  readonly scanned?: Int32Array;
  /** Inputs that keep one value in every test. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
}

/** The engine's view of a circuit: the constrained inputs are constants, and the unscanned flip-flops unknown. */
export interface ScanModel {
  readonly netlist: Netlist;
  readonly faultOf: (fault: StuckAt) => StuckAt;
  /** A vector of the model as one for all the circuit's inputs, then the scanned flip-flops. */
  readonly vectorOf: (vector: string) => string;
}

function cutUnscanned(netlist: Netlist, scanned: Int32Array): Omit<ScanModel, 'vectorOf'> {
  if (scanned.length === netlist.flipFlops.length && scanned.every((net, index) => net === netlist.flipFlops[index])) {
    return { netlist, faultOf: (fault) => fault };
  }
  const builder = new NetlistBuilder();
  for (const name of netlist.names) builder.net(name);
  for (const net of [...netlist.inputs, ...scanned]) builder.drive(net, netlist.types[net], netlist.faninOf(net));
  // The input pin of an unscanned flip-flop moves to a buffer that nothing reads.
  const owners = Int32Array.from(netlist.types, (type: GateType, net) => {
    if (builder.isDriven(net)) return net;
    if (type === GateType.FlipFlop) return builder.gate('unscanned', GateType.Buffer, netlist.faninOf(net));
    return builder.drive(net, type, netlist.faninOf(net));
  });
  for (const net of netlist.outputs) builder.output(net);
  const built = builder.build(netlist.name);
  return {
    netlist: built.netlist,
    faultOf: (fault) => stuckAt(copiedLine(netlist, built, faultLine(fault), owners), stuckValue(fault)),
  };
}

export function scanModel(
  netlist: Netlist,
  { scanned = netlist.flipFlops, constraints = new Map<number, 0 | 1>() }: ScanAccess,
): ScanModel {
  if (constraints.size === 0) return { ...cutUnscanned(netlist, scanned), vectorOf: (vector) => vector };
  const tied = withSources(
    netlist,
    new Map(Array.from(constraints, ([net, value]) => [net, value === 1 ? GateType.One : GateType.Zero])),
  );
  const vectorOf = (vector: string): string => {
    let next = 0;
    return Array.from(netlist.inputs, (net) => constraints.get(net) ?? vector[next++]).join('') + vector.slice(next);
  };
  return { ...cutUnscanned(tied, scanned), vectorOf };
}
