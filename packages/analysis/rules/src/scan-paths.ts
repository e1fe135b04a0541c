import { canonicalLine, isInverting, isParity, isSource, pinLine, type Line, type Netlist } from '@core/netlist';

/** The one unknown line that decides a net while the other inputs of its gates are known. */
export interface ScanPath {
  /** An input, a flip-flop or an unknown source. */
  readonly source: number;
  readonly inverted: boolean;
  readonly lines: readonly Line[];
}

/** Follows a net back through the gates that act as buffers or inverters. */
export function traceBack(netlist: Netlist, valueOf: (net: number) => string, start: number): ScanPath | undefined {
  const { types, faninStart, fanin } = netlist;
  if (valueOf(start) !== 'X') return undefined;
  const lines = [start];
  let [net, inverted] = [start, false];
  while (!isSource(types[net])) {
    let through = -1;
    if (isInverting(types[net])) inverted = !inverted;
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
      const value = valueOf(fanin[pin]);
      if (value === '1' && isParity(types[net])) inverted = !inverted;
      if (value === 'X' && through >= 0) return undefined;
      if (value === 'X') through = pin;
    }
    net = fanin[through];
    lines.push(canonicalLine(netlist, pinLine(netlist, through)), net);
  }
  return { source: net, inverted, lines };
}
