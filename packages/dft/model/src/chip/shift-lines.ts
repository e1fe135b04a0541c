import { kernelOf } from '@analysis/structure';
import { faultLine, stuckValue, type StuckAt } from '@core/faults';
import { controllingValue, isParity, isSource, lineNet, linePin, type Netlist } from '@core/netlist';
import type { TestProtocol } from '@core/patterns';

/**
 * Tells whether faults that act together might change a scan output or one of the flip-flops while the chains shift. The
 * inputs are then as the tester holds them, and a change ends at a gate that another, unchanged input decides.
 */
export function actsWhileShifting(
  netlist: Netlist,
  { chains }: TestProtocol,
  held: ReadonlyMap<number, 0 | 1>,
  flipFlops: Iterable<number>,
): (faults: readonly StuckAt[]) => boolean {
  const { size, types, fanin, faninStart, fanoutStart, fanoutPins, pinGate } = netlist;
  const { constants } = kernelOf(netlist, { held });
  const [ends, scanOuts] = [new Set(flipFlops), new Set(chains.map(({ output }) => netlist.find(output)))];
  const decides = (pin: number): boolean =>
    !isParity(types[pinGate[pin]]) && constants[fanin[pin]] === controllingValue(types[pinGate[pin]]);

  // Most lines lead to an end only past gates that a constant decides, and the change of a varying line cannot lift that.
  const leads = new Uint8Array(size);
  for (const net of [...scanOuts, ...Array.from(ends, (each) => fanin[faninStart[each]])]) leads[net ?? 0] = 1;
  for (let gate = size - 1; gate >= 0; gate--) {
    if (leads[gate] === 0 || isSource(types[gate])) continue;
    let isDecided = false;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) isDecided ||= decides(pin);
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      if (!isDecided || decides(pin)) leads[fanin[pin]] = 1;
  }

  const reachesEnd = (lines: readonly number[]): boolean => {
    const pins = new Set(lines.filter((line) => line >= size).map((line) => linePin(netlist, line)));
    const nets = new Set(lines.filter((line) => line < size));
    if (lines.some((line) => line >= size && linePin(netlist, line) < 0 && scanOuts.has(lineNet(netlist, line))))
      return true;
    const enter = (entered: number): boolean => {
      const gate = pinGate[entered];
      if (isSource(types[gate])) return ends.has(gate);
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
        if (decides(pin) && !pins.has(pin) && !nets.has(fanin[pin])) return false;
      if (leads[gate] === 1) nets.add(gate);
      return false;
    };
    if ([...pins].some((pin) => pin >= 0 && enter(pin))) return true;
    for (const net of nets) {
      if (scanOuts.has(net)) return true;
      for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) if (enter(fanoutPins[at])) return true;
    }
    return false;
  };
  const isActive = (fault: StuckAt): boolean => {
    const net = lineNet(netlist, faultLine(fault));
    return leads[net] === 1 && constants[net] !== stuckValue(fault);
  };
  return (faults) => faults.some(isActive) && reachesEnd(faults.filter(isActive).map(faultLine));
}
