import type { BuiltNetlist } from './builder.js';
import { lineNet, linePin, outputLine, pinLine, type Line } from './lines.js';
import type { Netlist } from './netlist.js';

/**
 * A line of `original` in a copy whose builder had the original's nets under their own ids, with their pins and ports in
 * the same order. `owners` gives the builder's gate for pins that have moved to another.
 */
export function copiedLine(original: Netlist, { netlist, ids }: BuiltNetlist, line: Line, owners?: Int32Array): Line {
  const pin = linePin(original, line);
  if (pin < 0)
    return line < original.size ? ids[line] : outputLine(netlist, original.outputIndex[lineNet(original, line)]);
  const gate = original.pinGate[pin];
  return pinLine(netlist, netlist.faninStart[ids[owners?.[gate] ?? gate]] + pin - original.faninStart[gate]);
}
