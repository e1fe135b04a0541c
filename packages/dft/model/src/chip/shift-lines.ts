import type { ScanTrace } from '@analysis/rules';
import { kernelOf } from '@analysis/structure';
import { faultLine, stuckValue, type StuckAt } from '@core/faults';
import {
  controllingValue,
  isParity,
  isSource,
  lineCount,
  lineNet,
  outputLine,
  pinLine,
  type Netlist,
} from '@core/netlist';

/** 1 for each net that a scan enable reaches. */
function behindEnables({ size, types, faninStart, fanin }: Netlist, { enables }: ScanTrace): Uint8Array {
  const reached = new Uint8Array(size);
  for (const net of enables.keys()) reached[net] = 1;
  for (let gate = 0; gate < size; gate++)
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1] && !isSource(types[gate]); pin++)
      reached[gate] |= reached[fanin[pin]];
  return reached;
}

/**
 * Tells which faults might change a scan output or one of the flip-flops while the chains shift. A gate that an input
 * decides can only change if that input does, so no other is followed there.
 */
export function actsWhileShifting(
  netlist: Netlist,
  trace: ScanTrace,
  flipFlops: Iterable<number>,
): (fault: StuckAt) => boolean {
  const { types, faninStart, fanin, outputIndex } = netlist;
  const { chains, shift } = trace.protocol;
  const held = new Map(Array.from(shift, ([name, value]) => [netlist.find(name) ?? -1, value]));
  const [{ constants }, enabled] = [kernelOf(netlist, { held }), behindEnables(netlist, trace)];
  const matters = new Uint8Array(lineCount(netlist));
  const mark = (line: number): void => void (matters[line] = matters[lineNet(netlist, line)] = 1);
  for (const { output } of chains) mark(outputLine(netlist, outputIndex[netlist.find(output) ?? 0]));
  for (const net of flipFlops) mark(pinLine(netlist, faninStart[net]));
  for (let gate = netlist.size - 1; gate >= 0; gate--) {
    if (matters[gate] === 0 || isSource(types[gate])) continue;
    let decider = -1;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1] && !isParity(types[gate]); pin++) {
      if (constants[fanin[pin]] === controllingValue(types[gate]) && (decider < 0 || enabled[fanin[pin]] === 1))
        decider = pin;
    }
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
      if (decider < 0 || pin === decider) mark(pinLine(netlist, pin));
  }
  return (fault) =>
    matters[faultLine(fault)] === 1 && constants[lineNet(netlist, faultLine(fault))] !== stuckValue(fault);
}
