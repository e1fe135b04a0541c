import { outputLine, pinLine, type Line, type Netlist, type RewrittenNetlist } from '@core/netlist';

/** A line stuck at 0 or 1, as one integer, so that a fault list is an `Int32Array`. */
export type StuckAt = number;

/** A transition fault has the number of the stuck-at fault that it looks like for one cycle: slow to rise is stuck at 0. */
export type LineFaultModel = 'stuck-at' | 'transition';

/** The fault of a line that is stuck at 0 or 1. */
export function stuckAt(line: Line, value: number): StuckAt {
  return 2 * line + value;
}

/** The line that a fault sits on. */
export function faultLine(fault: StuckAt): Line {
  return fault >> 1;
}

/** The value that a fault's line is stuck at. */
export function stuckValue(fault: StuckAt): 0 | 1 {
  return (fault & 1) as 0 | 1;
}

/** Both faults on every stem, and on every branch of a net with more than one reader. */
export function listStuckAtFaults(netlist: Netlist): Int32Array {
  const { fanoutStart, fanoutPins, outputIndex } = netlist;
  const faults: StuckAt[] = [];
  const add = (line: Line): unknown => faults.push(stuckAt(line, 0), stuckAt(line, 1));
  for (let net = 0; net < netlist.size; net++) {
    add(net);
    if (netlist.readerCount(net) < 2) continue;
    for (let i = fanoutStart[net]; i < fanoutStart[net + 1]; i++) add(pinLine(netlist, fanoutPins[i]));
    if (outputIndex[net] >= 0) add(outputLine(netlist, outputIndex[net]));
  }
  return Int32Array.from(faults);
}

/** The same fault in a rewritten netlist. */
export function rewrittenFault({ lineOf }: Pick<RewrittenNetlist, 'lineOf'>, fault: StuckAt): StuckAt {
  return stuckAt(lineOf(faultLine(fault)), stuckValue(fault));
}
