// The netlist with its test points, for simulation. `hardware.ts` puts the same logic into the design.
import { rewrittenFault, stuckAt, type StuckAt } from '@core/faults';
import { GateType, lineCount, NetlistRewriter, type Netlist } from '@core/netlist';
import type { PlacedPoint } from '../model.js';
import type { Host, Subject } from './subject.js';
import { cubeOf } from './unknowns.js';

/** The observation points that go into one flip-flop. */
export interface Group {
  readonly host: Host;
  readonly nets: readonly number[];
}

export interface RandomModel {
  readonly netlist: Netlist;
  readonly cube: string;
  /** The model's net for each of the subject's, before any control point. */
  readonly ids: Int32Array;
  readonly faultOf: (fault: StuckAt) => StuckAt;
  /** As in the subject, and with the faults that the points add. */
  readonly weights: Float32Array;
  readonly isHopeless: Uint8Array;
}

/** Without `groups`, each observation point is an output. */
export function buildRandomModel(
  subject: Subject,
  points: readonly PlacedPoint[],
  groups?: readonly Group[],
): RandomModel {
  const original = subject.netlist;
  const builder = new NetlistRewriter(original);
  const read = Int32Array.from(original.types.keys());
  const added: number[] = [];
  builder.copy(original.inputs);
  for (const net of subject.excluded) read[net] = builder.gate('unscanned', GateType.Unknown);
  // An observation point on a net with one reader makes that reader's pin a branch, whose faults the point does not see.
  const observed = points.filter(({ kind }) => kind === 'observation').map(({ net }) => net);
  const branching = observed.filter((net) => original.readerCount(net) === 1);
  for (const net of branching) added.push((read[net] = builder.gate('branch', GateType.Buffer, [net])));
  for (const { net, kind, driver } of points) {
    if (driver === undefined) continue;
    const [firing, gate] = kind === '1-control' ? [GateType.Buffer, GateType.Or] : [GateType.Not, GateType.And];
    const fired = builder.gate('fire', firing, [driver]);
    read[net] = builder.gate('point', gate, [read[net], fired]);
    added.push(fired, read[net]);
  }
  const captured = new Map<number, number>();
  for (const { host, nets } of groups ?? []) {
    const off = host.low.map((net) => builder.gate('off', GateType.Not, [net]));
    const taken = builder.gate('taken', GateType.And, [builder.gate('tree', GateType.Xor, nets), ...host.high, ...off]);
    captured.set(host.flipFlop, builder.gate('host', GateType.Xor, [read[original.faninOf(host.flipFlop)[0]], taken]));
  }
  for (const net of subject.excluded) captured.set(net, read[net]);
  for (const flipFlop of original.flipFlops) builder.copy([flipFlop], (net) => captured.get(flipFlop) ?? read[net]);
  builder.copy(undefined, (net) => read[net]);
  builder.copyOutputs();
  if (!groups) for (const net of observed) builder.output(net);
  const built = builder.finish();
  const { netlist, ids } = built;

  const faultOf = (fault: StuckAt): StuckAt => rewrittenFault(built, fault);
  const weights = new Float32Array(2 * lineCount(netlist));
  const isHopeless = new Uint8Array(weights.length);
  for (let fault = 0; fault < subject.weights.length; fault++) {
    if (subject.weights[fault] === 0) continue;
    weights[faultOf(fault)] = subject.weights[fault];
    isHopeless[faultOf(fault)] = subject.isHopeless[fault];
  }
  // A list of pin faults had both ends of such a net already.
  for (const fault of branching.flatMap((net) => [stuckAt(ids[net], 0), stuckAt(ids[net], 1)]))
    if (weights[fault] > 1) weights[fault]--;
  for (const net of added) for (const value of [0, 1]) weights[stuckAt(ids[net], value)] = 1;
  return { netlist, cube: cubeOf(original, subject.held), ids, faultOf, weights, isHopeless };
}
