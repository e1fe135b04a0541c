// The tests of a port take the state of the logic as unknown in every cycle, so they can be simulated without that logic.
import type { Circuit } from '@core/design';
import { faultLine, selectFaults, stuckAt, stuckValue, type FaultList, type StuckAt } from '@core/faults';
import { GateType, isSource, type Netlist } from '@core/netlist';
import type { JtagPort, TestSet } from '@core/patterns';
import { cutOut } from '../chip/cut-out.js';
import { copiesOf } from '../chip/sites.js';

/** A circuit, some tests for it, and some of a list's faults. */
export interface Subject {
  readonly circuit: Circuit;
  readonly tests: TestSet;
  readonly list: FaultList;
  /** For each of its faults, the index in the whole list. */
  readonly indices: readonly number[];
  /** The unknown sources that stand for what is left out. */
  readonly cuts?: readonly number[];
  /** The whole circuit's fault for one of this circuit's. */
  readonly wholeFault: (fault: StuckAt) => StuckAt;
}

/** 1 for each net that follows a flip-flop of the logic through no gate of the port. */
function findStateNets({ size, types, names, faninStart, fanin }: Netlist, prefix: string): Uint8Array {
  const follows = new Uint8Array(size);
  for (let net = 0; net < size; net++) {
    if (names[net].startsWith(prefix)) continue;
    if (isSource(types[net])) follows[net] = Number(types[net] === GateType.FlipFlop);
    else follows[net] = Number(fanin.subarray(faninStart[net], faninStart[net + 1]).some((input) => follows[input]));
  }
  return follows;
}

/** Those of the faults at `indices` that the port's tests might show, on as little of the circuit as they need. */
export function portAlone(
  whole: Circuit,
  port: JtagPort,
  tests: TestSet,
  list: FaultList,
  indices: readonly number[],
): Subject {
  // Tests without scan columns keep the state of the logic.
  if (tests.scan.length === 0)
    return { circuit: whole, tests, list: selectFaults(list, indices), indices, wholeFault: (fault) => fault };
  const { netlist, lines } = cutOut(
    whole.netlist,
    [whole.netlist.find(port.pins.tdo) ?? 0],
    findStateNets(whole.netlist, port.prefix),
  );
  const originals = new Map(Array.from(lines, ([line, own]) => [own, line]));
  const ownFaults = (index: number): StuckAt[] =>
    copiesOf(whole, list, index)
      .slice(0, list.pins ? undefined : 1)
      .flatMap((fault) =>
        lines.has(faultLine(fault)) ? stuckAt(lines.get(faultLine(fault)) ?? 0, stuckValue(fault)) : [],
      );
  const left = indices.filter((index) => ownFaults(index).length > 0);
  const mapNets = <Values extends Int8Array | Uint8Array>(values: Values, into: Values): Values =>
    Object.assign(
      into,
      Array.from(into, (_, net) => values[originals.get(net) ?? 0]),
    );
  const groups = Array.from(whole.copies?.groups ?? [], ([key, group]) => {
    return [
      typeof key === 'string' ? key : (lines.get(key) ?? -1),
      group.flatMap((line) => lines.get(line) ?? []),
    ] as const;
  });
  const circuit: Circuit = {
    ...whole,
    netlist,
    idleValues: mapNets(whole.idleValues, new Int8Array(netlist.size)),
    copies: whole.copies && { groups: new Map(groups), late: mapNets(whole.copies.late, new Uint8Array(netlist.size)) },
    unknowns: whole.unknowns.flatMap((source) =>
      lines.has(source.net) ? { ...source, net: lines.get(source.net) ?? 0 } : [],
    ),
  };
  const column = tests.outputs.indexOf(port.pins.tdo);
  const cycles = tests.tests.map((test) =>
    test.map((cycle) => ({ ...cycle, load: '', outputs: cycle.outputs[column] ?? 'X', capture: '' })),
  );
  return {
    circuit,
    tests: { ...tests, outputs: [port.pins.tdo], scan: [], tests: cycles },
    list: { ...selectFaults(list, left), faults: Int32Array.from(left, (index) => ownFaults(index)[0]) },
    indices: left,
    cuts: [...netlist.types.keys()].filter(
      (net) => isSource(netlist.types[net]) && netlist.types[net] !== whole.netlist.types[originals.get(net) ?? 0],
    ),
    wholeFault: (fault) => stuckAt(originals.get(faultLine(fault)) ?? 0, stuckValue(fault)),
  };
}
