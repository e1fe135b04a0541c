// The delays of a circuit's lines, from its cells' timing arcs.
import { OPEN, WIRE, type Circuit, type Design, type Instance } from '@core/design';
import { lineCount, linePin, pinLine } from '@core/netlist';
import type { CellTiming, TimingArc, TimingTable } from '@io/netlist/internal';

type Timings = ReadonlyMap<string, CellTiming>;

/** For each net, the net whose driver it has: an alias is the same wire. */
function wiresOf({ nets, instances }: Design): Int32Array {
  const wires = Int32Array.from(nets.keys());
  for (const { cell, inputs, outputs } of instances)
    if (cell === WIRE && inputs[0] !== OPEN && outputs[0] !== OPEN) wires[outputs[0]] = inputs[0];
  wires.forEach((_, net) => {
    let root = net;
    while (wires[root] !== root) root = wires[root] = wires[wires[root]];
    wires[net] = root;
  });
  return wires;
}

/** The worst of some arcs. A path has one length for both of its edges, so a rise and a fall are averaged. */
function worst(
  arcs: readonly TimingArc[],
  kind: 'delays' | 'slews',
  lookUp: (table: TimingTable, arc: TimingArc) => number,
): number {
  return Math.max(
    0,
    ...arcs.map((arc) => arc[kind].reduce((sum, table) => sum + lookUp(table, arc) / arc[kind].length, 0)),
  );
}

/** Gives the delay to an instance's output from one of its pins, or else from its clock. */
function arcDelays(design: Design, timings: Timings): (instance: Instance, output: number, pin?: string) => number {
  const wires = wiresOf(design);
  const [loads, slews] = [new Float64Array(wires.length), new Float64Array(wires.length)];
  const arcsTo = ({ cell }: Instance, output: number): TimingArc[] =>
    timings.get(cell.name)?.arcs.filter(({ to }) => to === cell.outputs[output].name) ?? [];
  for (const { cell, inputs } of design.instances)
    inputs.forEach((net, pin) => {
      if (net !== OPEN) loads[wires[net]] += timings.get(cell.name)?.capacitances.get(cell.inputs[pin]) ?? 0;
    });
  for (const instance of design.instances)
    instance.outputs.forEach((net, output) => {
      if (net !== OPEN) slews[net] = worst(arcsTo(instance, output), 'slews', (table) => table(loads[net], 0));
    });
  return (instance, output, pin) => {
    const { cell, inputs, outputs } = instance;
    const arcs = arcsTo(instance, output).filter(({ from, isClocked }) =>
      pin === undefined ? isClocked : from === pin,
    );
    const slewAt = (name: string): number => slews[wires[inputs[cell.inputs.indexOf(name)]]] || 0;
    return worst(arcs, 'delays', (table, { from }) => table(loads[outputs[output]], slewAt(from)));
  };
}

/**
 * Nanoseconds for each line. A cell's load is the pins that it drives, and its input slew is what its driver would give
 * for a sharp edge. Wires, setup times and cells without tables count for nothing.
 */
export function lineDelays({ design, netlist, netOf, pinOfLine }: Circuit, timings: Timings): Float64Array {
  const { faninStart, fanoutStart, fanoutPins, pinGate } = netlist;
  const delays = new Float64Array(lineCount(netlist));
  const lineOfPin = new Map(Array.from(pinOfLine ?? [], ([line, name]) => [name, line]));
  const delayOf = arcDelays(design, timings);
  for (const instance of design.instances) {
    const { name, cell, outputs } = instance;
    const stems = outputs.map((net) => (net === OPEN ? OPEN : netOf[net]));
    if (cell.storage?.kind === 'flip-flop') {
      stems.forEach((stem, output) => {
        if (stem !== OPEN)
          delays.fill(
            delayOf(instance, output),
            pinLine(netlist, faninStart[stem]),
            pinLine(netlist, faninStart[stem + 1]),
          );
      });
      continue;
    }
    for (const pin of cell.inputs) {
      const line = lineOfPin.get(`${name}/${pin}`);
      if (line === undefined) continue;
      if (stems.length === 1) {
        if (stems[0] !== OPEN) delays[line] = delayOf(instance, 0, pin);
        continue;
      }
      // With several outputs a pin has a buffer, and each branch of that leads to one of them.
      const buffer = pinGate[linePin(netlist, line)];
      for (const branch of fanoutPins.subarray(fanoutStart[buffer], fanoutStart[buffer + 1])) {
        let net = pinGate[branch];
        while (!pinOfLine?.has(net) && fanoutStart[net] < fanoutStart[net + 1])
          net = pinGate[fanoutPins[fanoutStart[net]]];
        if (stems.includes(net)) delays[pinLine(netlist, branch)] = delayOf(instance, stems.indexOf(net), pin);
      }
    }
  }
  return delays;
}
