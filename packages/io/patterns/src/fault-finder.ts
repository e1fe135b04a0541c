// From the name of a site to the faults of a list.
import { faultLine, stuckAt, stuckValue, type FaultList } from '@core/faults';
import { canonicalLine, escapeName, findLine, GateType, pinLine, type Line, type Netlist } from '@core/netlist';
import { plainCell, textCell } from './faults.js';

function group<Key>(count: number, keyOf: (index: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (let index = 0; index < count; index++) {
    const key = keyOf(index);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return groups;
}

/** A pin names one fault. A line names that of every pin on it, unless the row's `pin` column picks one of them. */
export function faultFinder(
  netlist: Netlist,
  { faults, pins }: FaultList,
): (name: string, value: number, pin?: string) => number[] {
  const byFault = group(faults.length, (index) =>
    stuckAt(canonicalLine(netlist, faultLine(faults[index])), stuckValue(faults[index])),
  );
  const byPin = group(pins?.length ?? 0, (index) => textCell(pins?.[index] ?? ''));
  const findGatePin = gatePinFinder(netlist);
  return (name, value, pin) => {
    const atPin = (cell: string): number[] =>
      byPin.get(cell)?.filter((index) => stuckValue(faults[index]) === value) ?? [];
    const named = atPin(textCell(name));
    if (pin === undefined && named.length > 0) return named;
    const spelt = plainCell(name).split(/\s*->\s*/);
    const line =
      findLine(netlist, spelt.join('->')) ?? findLine(netlist, spelt.map(escapeName).join('->')) ?? findGatePin(name);
    const onLine = (line === undefined ? undefined : byFault.get(stuckAt(line, value))) ?? [];
    const picked = atPin(textCell(pin ?? '')).filter((index) => onLine.includes(index));
    return [picked, onLine, named].find((found) => found.length > 0) ?? [];
  };
}

/** ITC'99 names the pins of a gate `O` and `I1`…, and those of a flip-flop `Q` and `D`, in either letter case. */
function gatePinFinder(netlist: Netlist): (name: string) => Line | undefined {
  let folded: Map<string, number[]> | undefined;
  return (name) => {
    const [, gateName, pin, number = '1'] = /^(.+)\/([OQD]|I(\d+))$/i.exec(name) ?? [];
    if (!pin) return undefined;
    folded ??= group(netlist.size, (net) => netlist.names[net].toUpperCase());
    const alike = folded.get(gateName.toUpperCase());
    const gate = netlist.find(gateName) ?? (alike?.length === 1 ? alike[0] : undefined);
    if (gate === undefined || /^[QD]/i.test(pin) !== (netlist.types[gate] === GateType.FlipFlop)) return undefined;
    if (/^[OQ]/i.test(pin)) return gate;
    const offset = Number(number) - 1;
    if (offset < 0 || offset >= netlist.faninOf(gate).length) return undefined;
    return canonicalLine(netlist, pinLine(netlist, netlist.faninStart[gate] + offset));
  };
}
