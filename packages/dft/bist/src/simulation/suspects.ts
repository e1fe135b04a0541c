// The faults as they are simulated, sorted by how far they can upset the test itself.
import { collapseFaults, faultLine, FaultPart, type FaultClasses, type FaultList, type StuckAt } from '@core/faults';
import { faninCone, lineNet, linePin } from '@core/netlist';
import type { TestProtocol } from '@core/patterns';
import { actsWhileShifting, asSimulated, copiesOf } from '@dft/model/internal';
import type { Chip } from './chip.js';

export enum Reach {
  /** It leaves the shifts alone, so the faulty chip gets the same patterns as a good one. */
  Captures,
  /** It may also change a scan cell or the signature register while the chains shift. */
  Shifts,
  /** It may change the generator, the controller or a result pin. */
  Control,
}

/** A class of equivalent faults. */
export interface Suspect {
  /** Its lines, which are several if it acts in both halves of a cycle. A fault list names the first. */
  readonly copies: readonly StuckAt[];
  readonly reach: Reach;
  /** Whether it lies in added logic in front of the controller, and so may act as the test starts or ends. */
  readonly isBeforeControl: boolean;
}

export interface Suspects {
  readonly classes: FaultClasses;
  readonly list: readonly Suspect[];
  /** Whether the fault at an index of the list holds a clock line at its pulse, and is simulated as one that stops it. */
  readonly stopsClock: (index: number) => boolean;
}

function collapse({ circuit, netlist }: Chip, list: FaultList): FaultClasses & { sets: StuckAt[][] } {
  const all = Array.from(list.faults.keys(), (index) =>
    copiesOf(circuit, list, index).map((fault) => asSimulated(circuit, fault)),
  );
  const single = [...all.keys()].filter((index) => all[index].length === 1);
  const collapsed = collapseFaults(
    netlist,
    Int32Array.from(single, (index) => all[index][0]),
  );
  const sets = Array.from(collapsed.representatives, (fault) => [fault]);
  const classOf = Int32Array.from(all, (copies) => (copies.length > 1 ? sets.push(copies) - 1 : -1));
  single.forEach((index, at) => (classOf[index] = collapsed.classOf[at]));
  return { representatives: Int32Array.from(sets, ([fault]) => fault), classOf, sets };
}

export function findSuspects(chip: Chip, list: FaultList): Suspects {
  const { netlist, capturing, capture, sequence } = chip;
  const { sets, ...classes } = collapse(chip, list);
  const running = new Map<number, 0 | 1>();
  netlist.inputs.forEach((net, at) => capturing[at] !== 'X' && running.set(net, capturing[at] === '1' ? 1 : 0));
  const protocolOf = (outputs: readonly string[]): TestProtocol => ({
    clocks: [],
    shift: new Map(),
    chains: outputs.map((output) => ({ input: '', output, cells: [], inverted: false })),
  });
  const control = [...chip.generator.map(({ net }) => net), ...chip.controller];
  const upsetsControl = actsWhileShifting(netlist, protocolOf(sequence.outputs), running, control);
  const shifting = new Map([...running, ...chip.portState, [capture.net, capture.inverted ? 1 : 0] as const]);
  const moving = [...chip.chains.flat(), ...chip.register].map(({ net }) => net);
  const upsetsShifts = actsWhileShifting(netlist, protocolOf([]), shifting, moving);

  const cone = faninCone(
    netlist,
    control.map((net) => netlist.faninOf(net)[0]),
  );
  for (const net of control) cone[net] = 1;
  const isInCone = (fault: StuckAt): boolean => {
    const pin = linePin(netlist, faultLine(fault));
    return cone[pin < 0 ? lineNet(netlist, faultLine(fault)) : netlist.pinGate[pin]] === 1;
  };
  const isAdded = new Uint8Array(sets.length);
  classes.classOf.forEach((own, index) => (isAdded[own] |= Number(list.parts[index] !== FaultPart.Logic)));
  const reachOf = (copies: StuckAt[]): Reach =>
    upsetsControl(copies) ? Reach.Control : upsetsShifts(copies) ? Reach.Shifts : Reach.Captures;
  return {
    classes,
    stopsClock: (index) => asSimulated(chip.circuit, list.faults[index]) !== list.faults[index],
    list: sets.map((copies, own) => ({
      copies,
      reach: reachOf(copies),
      isBeforeControl: isAdded[own] === 1 && copies.some(isInCone),
    })),
  };
}
