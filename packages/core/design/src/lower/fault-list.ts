import { faultLine, listStuckAtFaults, stuckAt, type FaultList } from '@core/faults';
import { canonicalLine, lineNet, linePin, outputLine, pinLine, type Netlist } from '@core/netlist';
import type { PinSite } from './draft.js';

/** Faults on every line. A branch has the part of the gate that it enters, unless that is plain logic. */
export function lineFaults(netlist: Netlist, netParts?: Uint8Array, except?: ReadonlySet<number>): FaultList {
  const all = listStuckAtFaults(netlist);
  const faults = except?.size ? all.filter((fault) => !except.has(faultLine(fault))) : all;
  const parts = new Uint8Array(faults.length);
  for (let index = 0; netParts && index < faults.length; index++) {
    const line = faultLine(faults[index]);
    const pin = linePin(netlist, line);
    parts[index] = (pin < 0 ? 0 : netParts[netlist.pinGate[pin]]) || netParts[lineNet(netlist, line)];
  }
  return { faults, parts };
}

/** The stem or the branch of a site, even if it is its net's only branch. */
export function siteLine(
  netlist: Netlist,
  { net, pin }: Pick<PinSite, 'net' | 'pin'>,
  idOf: (net: number) => number,
): number {
  if (pin === undefined) return idOf(net);
  return pin === 'port'
    ? outputLine(netlist, netlist.outputIndex[idOf(net)])
    : pinLine(netlist, netlist.faninStart[idOf(net)] + pin);
}

/** The lines of each site that is in several copies of a gate. `copiesOf` gives the nets of those that have its pins too. */
export function copyGroups(
  netlist: Netlist,
  sites: Iterable<readonly [key: string | undefined, site: Pick<PinSite, 'net' | 'pin'>]>,
  copiesOf: (net: number, withPins: boolean) => readonly number[],
): Map<string | number, number[]> {
  const groups = new Map<string | number, number[]>();
  for (const [key, { net, pin }] of sites) {
    const copies = pin === 'port' ? [] : copiesOf(net, pin !== undefined);
    if (copies.length < 2) continue;
    const lines = copies.map((copy) =>
      canonicalLine(
        netlist,
        siteLine(netlist, { net: copy, pin }, (id) => id),
      ),
    );
    if (!groups.has(key ?? lines[0])) groups.set(key ?? lines[0], [...new Set(lines)]);
  }
  return groups;
}

/** Faults on cell pins and ports. `idOf` turns a net of the draft into one of the netlist. */
export function pinFaults(netlist: Netlist, sites: readonly PinSite[], idOf: (net: number) => number): FaultList {
  const faults = new Int32Array(2 * sites.length);
  sites.forEach((site, index) => {
    const line = siteLine(netlist, site, idOf);
    for (const value of [0, 1]) faults[2 * index + value] = stuckAt(canonicalLine(netlist, line), value);
  });
  return {
    faults,
    parts: Uint8Array.from(faults, (_, index) => sites[index >> 1].part),
    pins: Array.from(faults, (_, index) => sites[index >> 1].name),
  };
}
