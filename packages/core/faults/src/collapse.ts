import {
  canonicalLine,
  controllingValue,
  isInverting,
  isParity,
  isSource,
  lineCount,
  pinLine,
  type Netlist,
} from '@core/netlist';
import { faultLine, stuckAt, stuckValue, type LineFaultModel } from './stuck-at.js';

export interface FaultClasses {
  /** One fault for each class: the equivalent fault nearest to the outputs. */
  readonly representatives: Int32Array;
  /** For each fault of the list, its class as an index into `representatives`. */
  readonly classOf: Int32Array;
}

/**
 * Groups faults that give the same faulty circuit, through AND, OR, NAND, NOR, inverters and buffers, but not through
 * XOR gates or flip-flops. The classes hold in three-valued and in sequential simulation too. Transition faults are
 * grouped only through inverters and buffers.
 */
export function collapseFaults(netlist: Netlist, faults: Int32Array, model: LineFaultModel = 'stuck-at'): FaultClasses {
  const { types, faninStart } = netlist;
  // A net that enters logic which the netlist leaves out has a reader there too.
  const hidden = new Set(netlist.hidden);
  const representative = new Int32Array(2 * lineCount(netlist));
  for (let fault = 0; fault < representative.length; fault++) representative[fault] = fault;
  for (let gate = netlist.size - 1; gate >= 0 && !isSource(types[gate]); gate--) {
    const single = faninStart[gate + 1] - faninStart[gate] === 1;
    const inversion = isInverting(types[gate]) ? 1 : 0;
    if (isParity(types[gate]) || (!single && model === 'transition')) continue;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const line = canonicalLine(netlist, pinLine(netlist, pin));
      for (let value = 0; value < 2 && !hidden.has(line); value++) {
        if (!single && value !== controllingValue(types[gate])) continue;
        representative[stuckAt(line, value)] = representative[stuckAt(gate, value ^ inversion)];
      }
    }
  }

  const indexOf = new Int32Array(representative.length).fill(-1);
  const representatives: number[] = [];
  const classOf = faults.map((fault) => {
    const chosen = representative[stuckAt(canonicalLine(netlist, faultLine(fault)), stuckValue(fault))];
    if (indexOf[chosen] < 0) indexOf[chosen] = representatives.push(chosen) - 1;
    return indexOf[chosen];
  });
  return { representatives: Int32Array.from(representatives), classOf };
}
