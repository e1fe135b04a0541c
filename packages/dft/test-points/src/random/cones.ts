import { faninCone, isSource, type Netlist } from '@core/netlist';

/** 1 for these nets, and for those that they reach within a cycle. */
export function fanoutCone({ size, types, fanoutStart, fanoutPins, pinGate }: Netlist, nets: number[]): Uint8Array {
  const [cone, reached] = [new Uint8Array(size), [...nets]];
  for (const net of nets) cone[net] = 1;
  for (const net of reached) {
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      const gate = pinGate[fanoutPins[at]];
      if (cone[gate] === 1 || isSource(types[gate])) continue;
      cone[gate] = 1;
      reached.push(gate);
    }
  }
  return cone;
}

/** 1 for each net whose signal meets that of `net` within a cycle. */
export function convergingWith(netlist: Netlist, net: number): Uint8Array {
  const cone = fanoutCone(netlist, [net]);
  const reached: number[] = [];
  for (let each = net; each < cone.length; each++) if (cone[each] === 1) reached.push(each);
  return faninCone(netlist, reached);
}
