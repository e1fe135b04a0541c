// The netlist with its test points, for selection. `hardware.ts` puts the same logic into the design.
import type { TestPoint } from '@analysis/testability';
import { rewrittenFault, type StuckAt } from '@core/faults';
import { GateType, NetlistRewriter, type Netlist } from '@core/netlist';

export interface PlacedPoint extends TestPoint {
  /** The input or scanned flip-flop that fires a control point. */
  readonly driver?: number;
}

export interface Model {
  /** Its inputs are the original's, the test pin and the switches. Its flip-flops are the original's and the probes. */
  readonly netlist: Netlist;
  /** The model's net for each of the original's, before any control point. */
  readonly ids: Int32Array;
  readonly faultOf: (fault: StuckAt) => StuckAt;
}

interface Instruments {
  /** Control points that each work only while an input of their own, a switch, is 1. */
  readonly switched?: readonly PlacedPoint[];
  /** Nets that each feed a flip-flop which nothing reads. */
  readonly probes?: readonly number[];
}

/** Two trees and the test pin make three pins. */
const TREES = 2;

/** The nets of each XOR tree. Points that follow one another tend to see the same faults, and so take turns. */
export function treesOf(points: readonly TestPoint[]): number[][] {
  const nets = points.filter(({ kind }) => kind === 'observation').map(({ net }) => net);
  const count = Math.min(TREES, nets.length);
  return Array.from({ length: count }, (_, tree) => nets.filter((_, index) => index % TREES === tree));
}

export function buildModel(
  original: Netlist,
  points: readonly PlacedPoint[],
  { switched = [], probes = [] }: Instruments = {},
): Model {
  const builder = new NetlistRewriter(original);
  builder.copy(original.inputs);
  const test = builder.gate('test', GateType.Input);
  const switches = switched.map(() => builder.gate('switch', GateType.Input));
  const read = Int32Array.from(original.types.keys());
  [...points, ...switched].forEach(({ net, kind, driver }, index) => {
    if (driver === undefined) return;
    const firing = index < points.length ? [test, driver] : [test, driver, switches[index - points.length]];
    const [control, gate] = kind === '1-control' ? [GateType.And, GateType.Or] : [GateType.Nand, GateType.And];
    read[net] = builder.gate('point', gate, [read[net], builder.gate('control', control, firing)]);
  });
  builder.copy([...original.flipFlops, ...original.types.keys()], (net) => read[net]);
  for (const net of probes) builder.gate('probe', GateType.FlipFlop, [net]);
  builder.copyOutputs();
  for (const nets of treesOf(points)) builder.output(builder.gate('tree', GateType.Xor, nets));
  const built = builder.finish();
  return { ...built, faultOf: (fault) => rewrittenFault(built, fault) };
}
