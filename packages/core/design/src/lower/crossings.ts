import { faninCone, GateType, isSource, NetlistRewriter, type BuiltNetlist, type Netlist } from '@core/netlist';
import type { Register } from '../circuit.js';

const NONE = -1;

export interface GuardedNetlist extends BuiltNetlist {
  /** The flip-flops that can capture an unknown value, each with its unknown source in the new netlist. */
  readonly guarded: readonly { readonly register: Register; readonly source: number }[];
}

/** Whether `source` may change before `sink` captures. Different clocks are not trusted to be in step. */
export function mayLead(source: Register, sink: Register): boolean {
  return source.clock !== sink.clock || (source.edge === 'rising' && sink.edge === 'falling');
}

/** For each net, `join` of the values of its inputs, starting from those at the flip-flops; `NONE` where there are none. */
function spread(
  netlist: Netlist,
  needed: Uint8Array | undefined,
  seeds: readonly (readonly [number, number])[],
  join: (values: number[], net: number) => number,
): Int32Array {
  const values = new Int32Array(netlist.size).fill(NONE);
  for (const [net, value] of seeds) values[net] = value;
  for (let net = 0; net < netlist.size; net++) {
    if (isSource(netlist.types[net]) || needed?.[net] === 0) continue;
    const inputs = [...new Set(netlist.faninOf(net).map((input) => values[input]))].filter((value) => value !== NONE);
    values[net] = inputs.length > 1 ? join(inputs, net) : (inputs[0] ?? NONE);
  }
  return values;
}

/**
 * A cycle-level netlist lets every flip-flop see the old values of the others, which is wrong where one of those takes
 * an earlier clock edge. This adds gates that make a flip-flop capture an unknown value whenever such a one in its cone
 * changes. They look at structure and not at values, so that they stay right when a fault opens a path.
 */
export function guardCrossings(netlist: Netlist, registers: readonly Register[]): GuardedNetlist | undefined {
  const clocked = registers.filter(({ clock }) => clock !== undefined);
  const domains = new Map<string, Register[]>();
  for (const register of clocked) {
    const key = `${register.clock} ${register.edge}`;
    if (!domains.get(key)?.push(register)) domains.set(key, [register]);
  }
  const exposed = [...domains.values()].map((sinks) => {
    const seeds = clocked.filter((source) => mayLead(source, sinks[0])).map(({ net }) => [net, 1] as const);
    const reached = seeds.length > 0 ? spread(netlist, undefined, seeds, () => 1) : undefined;
    return sinks.filter(({ next }) => reached?.[next] === 1);
  });
  const unsure = new Set(exposed.flat());
  if (unsure.size === 0) return undefined;

  const { names, types } = netlist;
  const builder = new NetlistRewriter(netlist);
  builder.copy([...netlist.inputs, ...Int32Array.from(types.keys()).filter((net) => types[net] > GateType.FlipFlop)]);
  builder.copyOutputs();
  const captures = new Map<number, number>();
  const guarded: { register: Register; source: number }[] = [];
  for (const sinks of exposed.filter(({ length }) => length > 0)) {
    const needed = faninCone(
      netlist,
      sinks.map(({ next }) => next),
    );
    const seeds = clocked
      .filter((source) => needed[source.net] === 1 && mayLead(source, sinks[0]))
      .map((source) => {
        // What an exposed flip-flop captures is itself in doubt, so any pulse counts as a change.
        const change = unsure.has(source)
          ? (source.clock ?? NONE)
          : builder.gate(`${names[source.net]}$changes`, GateType.Xor, [source.net, source.next]);
        return [source.net, change] as const;
      });
    const changes = spread(netlist, needed, seeds, (inputs, net) =>
      builder.gate(`${names[net]}$unsteady`, GateType.Or, inputs),
    );
    for (const register of sinks) {
      const name = names[register.net];
      const source = builder.gate(`${name}$race`, GateType.Unknown);
      const doubt = builder.gate(`${name}$doubt`, GateType.And, [
        source,
        register.clock ?? NONE,
        changes[register.next],
      ]);
      captures.set(register.net, builder.gate(`${name}$guarded`, GateType.Xor, [register.next, doubt]));
      guarded.push({ register, source });
    }
  }
  for (const net of netlist.flipFlops)
    builder.drive(net, GateType.FlipFlop, [captures.get(net) ?? netlist.faninOf(net)[0]]);
  const built = builder.finish();
  return { ...built, guarded: guarded.map(({ register, source }) => ({ register, source: built.ids[source] })) };
}
