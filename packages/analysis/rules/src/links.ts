import type { Circuit, Register } from '@core/design';
import { GateType } from '@core/netlist';
import { traceBack, type ScanPath } from './scan-paths.js';
import { simulateInputs, type Assignment } from './shift-mode.js';

export interface Link extends ScanPath {
  readonly register: Register;
}

/**
 * For each flip-flop that copies an input or another flip-flop in shift mode, the path along which it does. One that
 * races with another clock captures an unknown value in the netlist, and so has none.
 */
export function findLinks({ design, netlist, registers, clocks }: Circuit, shift: Assignment): Map<number, Link> {
  const shifting = simulateInputs(netlist, shift);
  const resting =
    clocks.length > 0
      ? simulateInputs(netlist, new Map([...shift, ...clocks.map((net) => [net, 0] as const)]))
      : shifting;
  // An implied clock pulses whenever the scan clock rests.
  const canRest = design.scan?.clock?.implied === undefined;
  const links = new Map<number, Link>();
  for (const register of registers) {
    const path =
      netlist.types[register.net] === GateType.FlipFlop ? traceBack(netlist, shifting, register.next) : undefined;
    if (path && (!canRest || register.high.every((net) => resting(net) === '0')))
      links.set(register.net, { ...path, register });
  }
  return links;
}
