import { OPEN, type Circuit, type Instance } from '@core/design';
import { faultLine, FaultPart, type FaultList } from '@core/faults';
import { GateType, lineNet, linePin } from '@core/netlist';
import type { ScanCodec } from '@core/patterns';
import { placeOf } from '../jtag/port-faults.js';

/**
 * The faults of a circuit, with those of its codec as added logic. A netlist that has been written and read again no longer
 * says what was added, so they are known by their names, or by serving nothing else.
 */
export function withCodecParts(circuit: Circuit, { prefix }: ScanCodec): FaultList {
  const { netlist, design, faults: list } = circuit;
  const isMarked = ({ added, outputs }: Instance): boolean =>
    !!added && outputs.some((net) => net !== OPEN && design.nets[net].startsWith(prefix));
  if (design.instances.some(isMarked)) return list;
  const { names, types, outputIndex, fanoutStart, fanoutPins, pinGate } = netlist;
  const isOwn = Uint8Array.from(names, (name) => Number(name.startsWith(prefix)));
  for (let net = netlist.size - 1; net >= 0; net--) {
    const readers = fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1]);
    const mayServe = types[net] !== GateType.FlipFlop && outputIndex[net] < 0 && readers.length > 0;
    if (mayServe && readers.every((pin) => isOwn[pinGate[pin]] === 1)) isOwn[net] = 1;
  }
  const parts = list.parts.map((part: FaultPart, index) => {
    if (part !== FaultPart.Logic) return part;
    const line = faultLine(list.faults[index]);
    const pin = linePin(netlist, line);
    const isAdded = isOwn[pin < 0 ? lineNet(netlist, line) : pinGate[pin]] === 1;
    return isAdded || placeOf(circuit, list, index).startsWith(prefix) ? FaultPart.Dft : part;
  });
  return { ...list, parts };
}
