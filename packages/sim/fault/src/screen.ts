import { faultLine, stuckValue } from '@core/faults';
import { controllingValue, isParity, isSource, lineNet, linePin, type Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';
import type { KernelCycle } from './faulty-machines.js';

const UNKNOWN = 2;
/** The fault-free values that are kept at one time. Beyond them, every flip-flop counts as seen. */
const MOST_BYTES = 1 << 25;

/** Where nearly all is known after so many cycles, the screen would cost more than it spares. */
const SETTLED = 64;

function isMostlyKnown(values: Uint8Array): boolean {
  return 16 * values.reduce((count, value) => count + Number(value === UNKNOWN), 0) < values.length;
}

/** Marks in `exposed` the lines from which a known value leads to a marked net, and so marks their nets in turn. */
function traceBack(netlist: Netlist, values: Uint8Array, marked: Uint8Array, exposed: Uint8Array): void {
  const { size, types, faninStart, fanin } = netlist;
  for (let net = size - 1; net >= 0; net--) {
    if (marked[net] === 0 || values[net] === UNKNOWN) continue;
    exposed[2 * net + values[net]] = 1;
    if (isSource(types[net])) continue;
    const [first, end] = [faninStart[net], faninStart[net + 1]];
    let deciding = -1;
    if (!isParity(types[net])) {
      const controlling = controllingValue(types[net]);
      for (let pin = first; pin < end; pin++) if (values[fanin[pin]] === controlling) deciding = controlling;
    }
    for (let pin = first; pin < end; pin++) {
      if (deciding >= 0 && values[fanin[pin]] !== deciding) continue;
      marked[fanin[pin]] = 1;
      exposed[2 * (size + pin) + values[fanin[pin]]] = 1;
    }
  }
}

/**
 * Tells the faults that some tests could detect from those that they cannot, by fault-free simulation alone. An opposite
 * value travels only along known values, and through a gate only from the inputs that decide it. Where much of a circuit
 * stays unknown, this spares most of the fault simulation.
 */
export function screenFaults(netlist: Netlist, tests: readonly (readonly KernelCycle[])[]): (fault: number) => boolean {
  const { size, inputs, outputs, flipFlops, fanin, faninStart } = netlist;
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const exposed = new Uint8Array(2 * (size + fanin.length));
  const span = Math.ceil(MOST_BYTES / size);
  const stored: Uint8Array[] = [];
  const marked = new Uint8Array(size);
  for (const cycles of tests) {
    kernel.applyToAll('X'.repeat(inputs.length + flipFlops.length));
    for (let start = 0; start < cycles.length; start += span) {
      const part = cycles.slice(start, start + span);
      part.forEach(([stimulus], cycle) => {
        kernel.applyToAll(stimulus);
        kernel.simulate();
        kernel.readValues((stored[cycle] ??= new Uint8Array(size)));
        kernel.clock();
      });
      if (part.length >= SETTLED && isMostlyKnown(stored[part.length - 1])) return () => true;
      const seen = new Uint8Array(flipFlops.length).fill(start + span < cycles.length ? 1 : 0);
      for (let cycle = part.length - 1; cycle >= 0; cycle--) {
        const [stimulus, compared] = part[cycle];
        marked.fill(0);
        outputs.forEach((net, index) => compared[index] !== 'X' && (marked[net] = 1));
        for (let index = 0; index < flipFlops.length; index++)
          if (seen[index] === 1 || compared[outputs.length + index] !== 'X')
            marked[fanin[faninStart[flipFlops[index]]]] = 1;
        traceBack(netlist, stored[cycle], marked, exposed);
        for (let index = 0; index < flipFlops.length; index++)
          seen[index] = stimulus[inputs.length + index] === '-' ? marked[flipFlops[index]] : 0;
      }
    }
  }
  return (fault) => {
    const [line, pin] = [faultLine(fault), linePin(netlist, faultLine(fault))];
    const intoGate = pin >= 0 && !isSource(netlist.types[netlist.pinGate[pin]]);
    return exposed[2 * (intoGate ? line : lineNet(netlist, line)) + 1 - stuckValue(fault)] === 1;
  };
}
