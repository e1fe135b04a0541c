import { faultLine, FaultPart, type FaultList } from '@core/faults';
import { lineNet } from '@core/netlist';
import type { Circuit } from '../circuit.js';

/**
 * A circuit's faults, where the `continued` nets of its design count as the user's logic: they carry on a signal of the
 * user's behind an added gate. Faults on cell pins have their cells' parts already.
 */
export function withOwnLines({ netlist, netOf, faults }: Circuit, continued: readonly number[]): FaultList {
  if (faults.pins) return faults;
  const nets = new Set(continued.map((net) => netOf[net]));
  const isOwn = (index: number): boolean => nets.has(lineNet(netlist, faultLine(faults.faults[index])));
  return { ...faults, parts: faults.parts.map((part, index) => (isOwn(index) ? FaultPart.Logic : part)) };
}
