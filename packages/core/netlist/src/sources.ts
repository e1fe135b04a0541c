import { GateType } from './gate.js';
import { Netlist } from './netlist.js';

/** A source that reads no net. */
export type PlainSource = GateType.Input | GateType.Zero | GateType.One | GateType.Unknown;

/**
 * The same circuit with some inputs, constants or unknown sources turned into another of these. Nets and lines keep
 * their numbers, so a fault list fits both. New inputs come after the remaining ones.
 */
export function withSources(netlist: Netlist, changes: ReadonlyMap<number, PlainSource>): Netlist {
  const { name, names, faninStart, fanin, outputs, flipFlops, hidden } = netlist;
  const types = netlist.types.slice();
  for (const [net, type] of changes) {
    if (faninStart[net] < faninStart[net + 1]) throw new RangeError(`"${names[net]}" is a gate or a flip-flop`);
    types[net] = type;
  }
  const inputs = Int32Array.from(new Set([...netlist.inputs, ...changes.keys()])).filter(
    (net) => types[net] === GateType.Input,
  );
  const held = new Map([...netlist.held].filter(([net]) => !changes.has(net)));
  return new Netlist({ name, names, types, faninStart, fanin, inputs, outputs, flipFlops, held, hidden });
}

/** The same circuit with inputs, or constants, in the place of its unknown sources. */
export function withUnknownsAs(netlist: Netlist, type: PlainSource): Netlist {
  const changes = new Map<number, PlainSource>();
  netlist.types.forEach((own, net) => own === GateType.Unknown && changes.set(net, type));
  return changes.size > 0 ? withSources(netlist, changes) : netlist;
}
