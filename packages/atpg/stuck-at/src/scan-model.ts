import { rewrittenFault, type StuckAt } from '@core/faults';
import { GateType, NetlistRewriter, withSources, type Netlist } from '@core/netlist';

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
  const builder = new NetlistRewriter(netlist);
  builder.copy([...netlist.inputs, ...scanned]);
  netlist.types.forEach((type: GateType, net) => {
    // The input pin of an unscanned flip-flop moves to a buffer that nothing reads.
    if (type === GateType.FlipFlop && !builder.isDriven(net)) builder.movePins(net, 'unscanned', GateType.Buffer);
    else builder.copy([net]);
  });
  builder.copyOutputs();
  const built = builder.finish();
  return { netlist: built.netlist, faultOf: (fault) => rewrittenFault(built, fault) };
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
