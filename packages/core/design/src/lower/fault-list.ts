import { faultLine, listStuckAtFaults, stuckAt, type FaultList } from '@core/faults';
import { canonicalLine, lineNet, linePin, outputLine, pinLine, type Netlist } from '@core/netlist';
import type { PinSite } from './draft.js';

/** Faults on every line. A branch has the part of the gate that it enters, unless that is plain logic. */
export function lineFaults(netlist: Netlist, netParts?: Uint8Array): FaultList {
  const faults = listStuckAtFaults(netlist);
  const parts = new Uint8Array(faults.length);
  for (let index = 0; netParts && index < faults.length; index++) {
    const line = faultLine(faults[index]);
    const pin = linePin(netlist, line);
    parts[index] = (pin < 0 ? 0 : netParts[netlist.pinGate[pin]]) || netParts[lineNet(netlist, line)];
  }
  return { faults, parts };
}

/** Faults on cell pins and ports. `idOf` turns a net of the draft into one of the netlist. */
export function pinFaults(netlist: Netlist, sites: readonly PinSite[], idOf: (net: number) => number): FaultList {
  const faults = new Int32Array(2 * sites.length);
  sites.forEach(({ net, pin }, index) => {
    let line = idOf(net);
    if (pin === 'port') line = outputLine(netlist, netlist.outputIndex[line]);
    else if (pin !== undefined) line = pinLine(netlist, netlist.faninStart[line] + pin);
    for (const value of [0, 1]) faults[2 * index + value] = stuckAt(canonicalLine(netlist, line), value);
  });
  return {
    faults,
    parts: Uint8Array.from(faults, (_, index) => sites[index >> 1].part),
    pins: Array.from(faults, (_, index) => sites[index >> 1].name),
  };
}
