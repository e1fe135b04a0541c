import { FaultPart } from '@core/faults';
import { faninCone, isInverting, type Netlist } from '@core/netlist';
import type { BidirectionalPin, Circuit, Copies, OpenLatch, Register, UnknownSource } from '../circuit.js';
import { applyViews, type AppliedViews } from './apply-views.js';
import { describeDoubts } from './doubts.js';
import type { PinSite } from './draft.js';
import { copyGroups, lineFaults, pinFaults, siteLine } from './fault-list.js';
import type { Lowering } from './instance.js';
import { Phase, phaseOf } from './views.js';

/** A lowering once its netlist is built. `idOf` turns a net of the draft's builder into one of the netlist. */
interface Built extends Lowering {
  readonly views: AppliedViews;
  readonly netlist: Netlist;
  readonly idOf: (net: number) => number;
}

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

/** Only the copies that decide whether a flip-flop gets its edge stand for pulses. The others are levels, like any data. */
function findIdleValues({ control, shifting, netOf, views, netlist, idOf }: Built): Int8Array {
  const idleValues = new Int8Array(netlist.size).fill(-1);
  for (const [own, known] of [...(shifting?.clockNets() ?? []), ...control.clockNets()]) {
    for (const { net, view } of views.copiesOf(netOf[own])) {
      const phase = phaseOf(view);
      if (phase === Phase.Trail) idleValues[idOf(net)] = known.kind === 'trail' ? known.level : 1 - known.idle;
      else if (known.kind === 'clock' && (phase === Phase.Pulse || (phase === Phase.Any && net === netOf[own])))
        idleValues[idOf(net)] = known.idle;
    }
  }
  return idleValues;
}

/**
 * Extends the clock lines through the buffers of the flip-flops' own pins. Beside a scan clock or a JTAG port, a pin that is stuck at
 * its pulse would else count as detected for loading while the chains shift, which no flip-flop without edges does.
 */
function markClockPins({ netlist }: Built, registers: readonly Register[], idleValues: Int8Array): void {
  for (const pulse of registers.flatMap(({ high }) => high)) {
    for (
      let [net, idle] = [pulse, 0];
      idleValues[net] < 0 && netlist.faninOf(net).length === 1;
      [net] = netlist.faninOf(net)
    ) {
      idleValues[net] = idle;
      idle ^= Number(isInverting(netlist.types[net]));
    }
  }
}

/** The latches that a cycle passes straight through: all that are open between pulses, and those that gate a clock. */
function findOpenLatches({ draft, views, netlist, idOf }: Built, registers: readonly Register[]): OpenLatch[] {
  if (draft.latches.size === 0) return [];
  const gating = faninCone(
    netlist,
    registers.flatMap(({ high }) => high),
  );
  return [...draft.latches.values()].flatMap(({ instance, net: own, opens, enablePins }) => {
    const copies = views.copiesOf(own);
    const gate = copies.find(
      ({ net, view }) => gating[idOf(net)] && (opens === 'wire' || phaseOf(view) === Phase.Trail),
    );
    return gate || opens === 'wire' ? { instance, net: idOf(gate?.net ?? own), hidden: enablePins.map(idOf) } : [];
  });
}

function findCopies({ draft, views, netlist, idOf, pinFaults: onPins }: Built): Copies | undefined {
  const copied = [...draft.gates.types.keys()].filter((net) => views.countOf(net) > 1);
  if (copied.length + views.late.length === 0) return undefined;
  const lines: Pick<PinSite, 'net' | 'pin'>[] = [
    ...copied.map((net) => ({ net })),
    ...copied.flatMap((net) =>
      views.copiesOf(net)[0].keepsPins ? draft.gates.fanins[net].map((_, pin) => ({ net, pin })) : [],
    ),
  ];
  const groups = copyGroups(
    netlist,
    onPins ? draft.sites.map((site) => [site.name, site]) : lines.map((line) => [undefined, line]),
    (net, withPins) => views.copiesOf(net).flatMap((copy) => (copy.keepsPins || !withPins ? idOf(copy.net) : [])),
  );
  const late = new Uint8Array(netlist.size);
  for (const net of views.late) late[idOf(net)] = 1;
  return { groups, late };
}

/** Builds the draft's netlist, and restates everything in its numbers. `clocks` are nets of the design. */
export function finishCircuit(
  lowering: Lowering,
  clocks: readonly number[],
  pins: readonly BidirectionalPin[],
  latchStates: boolean,
): Circuit {
  const { draft, connections } = lowering;
  const { design } = connections;
  const views = applyViews(
    draft,
    clocks.map((net) => lowering.netOf[net]),
    latchStates,
  );
  const isRepaired = ({ cause, name }: UnknownSource): boolean =>
    cause === 'combinational-loop' ? !!design.repaired?.opensLoops : !!design.repaired?.names.has(name);
  // TDO floats between scans, as the standard wants it to.
  const sources = [...draft.unknowns, ...describeDoubts(lowering, views)].map((source) =>
    isRepaired(source) || source.name === design.scan?.jtag?.pins.tdo ? { ...source, harmless: true } : source,
  );
  const everyCopy = (nets: readonly number[]): number[] =>
    nets.flatMap((own) => views.copiesOf(own).map(({ net }) => net));
  // The outputs of a wide black box share one list.
  const hidden = new Map([...new Set(sources.map((source) => source.hidden))].map((nets) => [nets, everyCopy(nets)]));
  const enables = [...draft.latches.values()].flatMap(({ opens, enablePins }) => (opens === 'wire' ? enablePins : []));
  for (const nets of [...hidden.values(), everyCopy(enables)]) for (const net of nets) draft.builder.hidden.add(net);
  const { netlist, ids } = draft.builder.build(design.name);
  const idOf = (net: number): number => ids[net];
  const built = { ...lowering, views, netlist, idOf };

  const netParts = new Uint8Array(netlist.size).fill(FaultPart.Logic);
  for (const [net, part] of draft.parts) netParts[idOf(net)] = part;
  const netOf = lowering.netOf.map((net) => (net < 0 ? net : idOf(net)));
  const registers = views.registers.map((register) => renumber(register, idOf));
  for (const [nets, copies] of hidden) hidden.set(nets, copies.map(idOf));
  const idleValues = findIdleValues(built);
  if (draft.scanClock !== undefined || design.scan?.jtag) markClockPins(built, registers, idleValues);
  return {
    design,
    netlist,
    netOf,
    faults: lowering.pinFaults
      ? pinFaults(netlist, draft.sites, idOf)
      : lineFaults(netlist, netParts, new Set(Array.from(draft.faultless, idOf))),
    pinOfLine: lowering.pinFaults
      ? new Map(draft.sites.map((site) => [siteLine(netlist, site, idOf), site.name]))
      : undefined,
    clocks: clocks.map((net) => netOf[net]),
    ...(draft.scanClock !== undefined && { scanClock: idOf(draft.scanClock) }),
    registers,
    unknowns: sources.map((source) => ({ ...source, net: idOf(source.net), hidden: hidden.get(source.hidden) ?? [] })),
    bidirectionals: pins.map(({ output, drive, value }) => ({
      output: idOf(output),
      drive: idOf(drive),
      value: idOf(value),
    })),
    openLatches: findOpenLatches(built, registers),
    idleValues,
    copies: findCopies(built),
    buses: views.buses.map(({ drivers, tester, pulsed }) => ({
      pulsed: pulsed?.map(idOf),
      drivers: drivers.map(({ value, enable }) => ({ value: idOf(value), enable: idOf(enable) })),
      tester: tester === undefined ? undefined : idOf(tester),
    })),
    loops: views.loops.map(idOf),
    latches: [...draft.latches.values()].flatMap(({ state }) => (state === undefined ? [] : idOf(state))),
  };
}
