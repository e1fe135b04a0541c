import { isSource } from './gate.js';
import type { Netlist } from './netlist.js';

/** 1 for each of the nets, and for every net that reaches one of them through gates. */
export function faninCone(netlist: Netlist, nets: Iterable<number>): Uint8Array {
  const { types, faninStart, fanin } = netlist;
  const cone = new Uint8Array(netlist.size);
  for (const net of nets) cone[net] = 1;
  for (let gate = netlist.size - 1; gate >= 0; gate--) {
    if (cone[gate] === 0 || isSource(types[gate])) continue;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) cone[fanin[pin]] = 1;
  }
  return cone;
}
