import { escapeName, unescapeName } from './names.js';
import type { Netlist } from './netlist.js';

/**
 * A place where a fault can sit. Lines are numbered stems first (a net's id is its stem), then the branches into gate
 * pins, then the branches into output ports.
 */
export type Line = number;

const OUTPUT = '(output)';

/** The number of stems and branches, so one more than the highest `Line`. */
export function lineCount(netlist: Netlist): number {
  return netlist.size + netlist.fanin.length + netlist.outputs.length;
}

/** The branch into a pin, which is an index into `netlist.fanin`. */
export function pinLine(netlist: Netlist, pin: number): Line {
  return netlist.size + pin;
}

/** The branches into a gate, in the order of its pins. */
export function pinLinesOf(netlist: Netlist, gate: number): Line[] {
  return Array.from(netlist.faninOf(gate), (_, index) => pinLine(netlist, netlist.faninStart[gate] + index));
}

/** The branch into `netlist.outputs[index]`. */
export function outputLine(netlist: Netlist, index: number): Line {
  return netlist.size + netlist.fanin.length + index;
}

/** The pin that a line enters, or −1 for a stem or an output branch. */
export function linePin(netlist: Netlist, line: Line): number {
  const pin = line - netlist.size;
  return pin >= 0 && pin < netlist.fanin.length ? pin : -1;
}

/** The net whose value a line carries. */
export function lineNet(netlist: Netlist, line: Line): number {
  if (line < netlist.size) return line;
  const pin = line - netlist.size;
  return pin < netlist.fanin.length ? netlist.fanin[pin] : netlist.outputs[pin - netlist.fanin.length];
}

/** The only branch of a net is the same wire as its stem, and goes by the stem's number and name. */
export function canonicalLine(netlist: Netlist, line: Line): Line {
  const net = lineNet(netlist, line);
  return netlist.readerCount(net) > 1 ? line : net;
}

/** Where a net's readers from one pin on begin in `fanoutPins`, which has them in rising order. */
function readerAt({ fanoutStart, fanoutPins }: Netlist, net: number, pin: number): number {
  let [low, high] = [fanoutStart[net], fanoutStart[net + 1]];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (fanoutPins[middle] < pin) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A line as files spell it: `n`, `n->g`, `n->g@2` or `n->(output)`. */
export function lineName(netlist: Netlist, line: Line): string {
  const { names, pinGate } = netlist;
  const net = lineNet(netlist, line);
  const stem = escapeName(names[net]);
  if (canonicalLine(netlist, line) === net) return stem;
  const pin = linePin(netlist, line);
  if (pin < 0) return `${stem}->${OUTPUT}`;
  const gate = pinGate[pin];
  const earlier = readerAt(netlist, net, pin) - readerAt(netlist, net, netlist.faninStart[gate]);
  return `${stem}->${escapeName(names[gate])}${earlier > 0 ? `@${earlier + 1}` : ''}`;
}

/** The reverse of `lineName`. */
export function findLine(netlist: Netlist, name: string): Line | undefined {
  const [, stem, reader, nth = '1'] = /^([^>@]+?)(?:->([^>@]+)(?:@(\d+))?)?$/.exec(name) ?? [];
  const net = stem ? netlist.find(unescapeName(stem)) : undefined;
  if (net === undefined || !reader) return net;
  if (reader === OUTPUT) {
    const index = netlist.outputIndex[net];
    return index < 0 ? undefined : canonicalLine(netlist, outputLine(netlist, index));
  }
  const gate = netlist.find(unescapeName(reader));
  if (gate === undefined) return undefined;
  const [first, end] = [gate, gate + 1].map((each) => readerAt(netlist, net, netlist.faninStart[each]));
  const reading = first + Number(nth) - 1;
  if (reading < first || reading >= end) return undefined;
  return canonicalLine(netlist, pinLine(netlist, netlist.fanoutPins[reading]));
}
