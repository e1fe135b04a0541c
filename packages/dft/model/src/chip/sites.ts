// Logic that matters in both halves of a cycle has a copy for each in the netlist, and a fault of the chip is in them all.
import type { Circuit } from '@core/design';
import { faultLine, stuckAt, stuckValue, type FaultList, type StuckAt } from '@core/faults';
import { canonicalLine, GateType, lineNet, NetlistRewriter, type Netlist } from '@core/netlist';

/** A netlist that stands for a circuit's. Its inputs and flip-flops have the same numbers, and its outputs the same order. */
export interface StandIn {
  readonly netlist: Netlist;
  /** The line that stands for one of the circuit's. That of a net is a net. */
  readonly lineOf: (line: number) => number;
}

export function unchanged(netlist: Netlist): StandIn {
  return { netlist, lineOf: (line) => line };
}

/** The copies of the fault at an index of a list, the listed one first. */
export function copiesOf({ copies }: Circuit, { faults, pins }: FaultList, index: number): StuckAt[] {
  const [line, value] = [faultLine(faults[index]), stuckValue(faults[index])];
  const others = copies?.groups.get(pins?.[index] ?? line)?.filter((other) => other !== line) ?? [];
  return [faults[index], ...others.map((other) => stuckAt(other, value))];
}

/** The value of a fault's line between clock pulses, or −1 if it carries none. */
export function idleValueAt({ netlist, idleValues }: Circuit, fault: StuckAt): number {
  return idleValues[lineNet(netlist, faultLine(fault))];
}

/** A clock line has no edges when it is stuck at either value, but the netlist would take one of them for a pulse. */
export function asSimulated(circuit: Circuit, fault: StuckAt): StuckAt {
  const idle = idleValueAt(circuit, fault);
  return idle < 0 ? fault : stuckAt(faultLine(fault), idle);
}

export function faultIn({ netlist, lineOf }: StandIn, fault: StuckAt): StuckAt {
  return stuckAt(canonicalLine(netlist, lineOf(faultLine(fault))), stuckValue(fault));
}

/** The name in one netlist of each output of another that has the same ports. */
export function outputNames(from: Netlist, to: Netlist): (name: string) => string {
  const names = new Map(Array.from(from.outputs, (net, index) => [from.names[net], to.names[to.outputs[index]]]));
  return (name) => names.get(name) ?? name;
}

/**
 * A netlist with one stuck-at fault for each set of faults that act together, so that any simulator or generator can
 * take them. A constant 0 reaches a gate on each line of the set, and forces them all when it is stuck at 1.
 */
export function withSwitches(
  netlist: Netlist,
  sets: readonly (readonly StuckAt[])[],
): { readonly netlist: Netlist; readonly faults: Int32Array } {
  if (sets.every(({ length }) => length === 1)) return { netlist, faults: Int32Array.from(sets, ([fault]) => fault) };
  const builder = new NetlistRewriter(netlist);
  const forces = new Map<number, [GateType, number][]>();
  const switches = sets.map((set) => {
    if (set.length === 1) return undefined;
    const on = builder.freshNet('switch');
    const off = builder.gate('switch', GateType.Not, [on]);
    for (const fault of set) {
      const force: [GateType, number] = stuckValue(fault) === 1 ? [GateType.Or, on] : [GateType.And, off];
      if (!forces.get(faultLine(fault))?.push(force)) forces.set(faultLine(fault), [force]);
    }
    return on;
  });
  const forced = (net: number, line: number): number =>
    (forces.get(line) ?? []).reduce((value, [type, control]) => builder.gate('forced', type, [value, control]), net);
  const stems = Int32Array.from(netlist.types.keys(), (net) => forced(net, net));
  const rewire = (net: number, branch: number): number => forced(stems[net], branch);
  builder.copy(undefined, rewire);
  builder.copyOutputs(rewire);
  // Sources are numbered as they are driven, so these come last.
  for (const net of switches) if (net !== undefined) builder.drive(net, GateType.Zero);
  const built = builder.finish();
  const faults = Int32Array.from(switches, (net, index) =>
    net === undefined ? faultIn(built, sets[index][0]) : stuckAt(built.ids[net], 1),
  );
  return { netlist: built.netlist, faults };
}
