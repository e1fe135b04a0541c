import { controllingValue, isInverting, isParity, isSource, type Netlist } from '@core/netlist';
import type { Signals } from './signals.js';

const CYCLES = 4;

/** For each net, how many of the unknown flip-flops owe that to it. Each gate shares its blame among its unknown inputs. */
function blame({ size, types, faninStart, fanin, flipFlops }: Netlist, unknown: Float64Array): Float64Array {
  const [moving, total] = [new Float64Array(size), new Float64Array(size)];
  for (const net of flipFlops) moving[net] = unknown[net];
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    const loads = Array.from(flipFlops, (net) => moving[net]);
    moving.fill(0);
    flipFlops.forEach((net, index) => (moving[fanin[faninStart[net]]] += loads[index]));
    for (let gate = size - 1; gate >= 0; gate--) {
      total[gate] += moving[gate] / CYCLES;
      if (moving[gate] === 0 || isSource(types[gate])) continue;
      let sum = 0;
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) sum += unknown[fanin[pin]];
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1] && sum > 0; pin++)
        moving[fanin[pin]] += (moving[gate] * unknown[fanin[pin]]) / sum;
    }
  }
  return total;
}

/**
 * At 2 × net + value: about how many flip-flops would become known if the net were forced to it. That value may stop the
 * unknown ones at the gates that it controls, as the select line of a whole register does, or replace the net's own.
 */
export function findFlushes(netlist: Netlist, { unknown }: Signals): Float64Array {
  const { size, types, faninStart, fanin } = netlist;
  const blamed = blame(netlist, unknown);
  const flushed = new Float64Array(2 * size);
  for (let gate = size - 1; gate >= 0; gate--) {
    const [type, first, end] = [types[gate], faninStart[gate], faninStart[gate + 1]];
    if (isSource(type) || isParity(type)) continue;
    const [controlling, inversion] = [controllingValue(type), Number(isInverting(type))];
    if (end - first === 1) {
      for (const value of [0, 1]) flushed[2 * fanin[first] + value] += flushed[2 * gate + (value ^ inversion)];
    } else for (let pin = first; pin < end; pin++) flushed[2 * fanin[pin] + controlling] += blamed[gate];
  }
  return flushed.map((count, goal) => Math.max(count, blamed[goal >> 1]));
}
