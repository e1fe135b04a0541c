import { faultLine, type StuckAt } from '@core/faults';
import { isSource, linePin, type Netlist } from '@core/netlist';

/** The gates and flip-flops whose inputs a fault can change within one cycle, in simulation order. */
export function faultCone(netlist: Netlist, fault: StuckAt): Int32Array {
  const { size, types, fanoutStart, fanoutPins, pinGate } = netlist;
  const [line, pin] = [faultLine(fault), linePin(netlist, faultLine(fault))];
  const readersOf = (net: number): number[] =>
    Array.from(fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1]), (each) => pinGate[each]);
  const cone = new Set(pin >= 0 ? [pinGate[pin]] : line < size ? readersOf(line) : []);
  for (const gate of cone) if (!isSource(types[gate])) for (const reader of readersOf(gate)) cone.add(reader);
  return Int32Array.from(cone).sort();
}
