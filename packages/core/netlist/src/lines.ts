import { escapeName, unescapeName } from './names.js';
import type { Netlist } from './netlist.js';

/**
 * A place where a fault can sit. Lines are numbered stems first (a net's id is its stem), then the branches into gate
 * pins, then the branches into output ports.
 */
export type Line = number;

const OUTPUT = '(output)';

export function lineCount(netlist: Netlist): number {
  return netlist.size + netlist.fanin.length + netlist.outputs.length;
}

export function pinLine(netlist: Netlist, pin: number): Line {
  return netlist.size + pin;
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

/** A line as files spell it: `n`, `n->g`, `n->g@2` or `n->(output)`. */
export function lineName(netlist: Netlist, line: Line): string {
  const { names, fanoutStart, fanoutPins, pinGate } = netlist;
  const net = lineNet(netlist, line);
  const stem = escapeName(names[net]);
  if (canonicalLine(netlist, line) === net) return stem;
  const pin = linePin(netlist, line);
  if (pin < 0) return `${stem}->${OUTPUT}`;
  const gate = pinGate[pin];
  // Either list tells which use of the net this is. One of them can be very long, but hardly both.
  const earlier =
    pin - netlist.faninStart[gate] < netlist.readerCount(net)
      ? netlist.fanin.subarray(netlist.faninStart[gate], pin).filter((other) => other === net)
      : fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1]).filter((p) => p < pin && pinGate[p] === gate);
  return `${stem}->${escapeName(names[gate])}${earlier.length > 0 ? `@${earlier.length + 1}` : ''}`;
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
  for (let pin = netlist.faninStart[gate], seen = 0; pin < netlist.faninStart[gate + 1]; pin++) {
    if (netlist.fanin[pin] === net && ++seen === Number(nth)) return canonicalLine(netlist, pinLine(netlist, pin));
  }
  return undefined;
}
