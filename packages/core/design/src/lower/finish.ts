import { FaultPart } from '@core/faults';
import type { Circuit, Register, UnknownSource } from '../circuit.js';
import { guardCrossings } from './crossings.js';
import { lineFaults, pinFaults, siteLine } from './fault-list.js';
import type { Lowering } from './instance.js';

function renumber(register: Register, idOf: (net: number) => number): Register {
  const { net, clock, next, high, low, keeper } = register;
  return {
    ...register,
    net: idOf(net),
    clock: clock === undefined ? undefined : idOf(clock),
    next: idOf(next),
    high: high.map(idOf),
    low: low.map(idOf),
    keeper: keeper === undefined ? undefined : idOf(keeper),
  };
}

/** Builds the draft's netlist, and restates everything in its numbers. `clocks` are nets of the design. */
export function finishCircuit(lowering: Lowering, clocks: readonly number[]): Circuit {
  const { draft, connections, control } = lowering;
  const { design } = connections;
  for (const hidden of new Set([...draft.unknowns, ...draft.openLatches].map((source) => source.hidden)))
    for (const net of hidden) draft.builder.hidden.add(net);
  const plain = draft.builder.build(design.name, (net) => {
    const name = draft.builder.nameOf(net);
    const instance = connections.driversOf(lowering.netOf.indexOf(net)).at(0)?.instance;
    return (instance ?? design.instances.find((each) => name.startsWith(each.name)))?.location;
  });
  const crossings = guardCrossings(
    plain.netlist,
    draft.registers.map((register) => renumber(register, (net) => plain.ids[net])),
  );
  const { netlist } = crossings ?? plain;
  const idOf = (net: number): number => (crossings ? crossings.ids[plain.ids[net]] : plain.ids[net]);

  const netParts = new Uint8Array(netlist.size).fill(FaultPart.Clock);
  plain.ids.forEach((_, net) => (netParts[idOf(net)] = draft.parts.get(net) ?? FaultPart.Logic));
  const netOf = lowering.netOf.map((net) => (net < 0 ? net : idOf(net)));
  const idleValues = new Int8Array(netlist.size).fill(-1);
  for (const [net, idle] of control.clockNets()) idleValues[netOf[net]] = idle;
  const races = (crossings?.guarded ?? []).map(({ register: { instance }, source }): UnknownSource => {
    return { cause: 'clock-crossing', name: design.instances[instance].name, instance, net: source, hidden: [] };
  });
  const renumbered = new Map<readonly number[], number[]>();
  const unknowns = draft.unknowns.map((source) => {
    const hidden = renumbered.get(source.hidden) ?? source.hidden.map(idOf);
    renumbered.set(source.hidden, hidden);
    return { ...source, net: idOf(source.net), hidden };
  });
  return {
    design,
    netlist,
    netOf,
    faults: lowering.pinFaults ? pinFaults(netlist, draft.sites, idOf) : lineFaults(netlist, netParts),
    pinOfLine: lowering.pinFaults
      ? new Map(draft.sites.map((site) => [siteLine(netlist, site, idOf), site.name]))
      : undefined,
    clocks: clocks.map((net) => netOf[net]),
    registers: draft.registers.map((register) => renumber(register, idOf)),
    unknowns: [...unknowns, ...races],
    openLatches: draft.openLatches.map((latch) => ({ ...latch, net: idOf(latch.net), hidden: latch.hidden.map(idOf) })),
    idleValues,
  };
}
