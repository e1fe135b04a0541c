import { isInverting, isSource, lineCount, lineNet, linePin, outputLine, type Netlist } from '@core/netlist';

export const NONE = -1;

/** The trees of one-input gates. A leaf is a line into any other gate, a flip-flop or an output. */
export interface Trees {
  /** For each line, how many leaves it feeds, and one of them. */
  readonly leaves: Int32Array;
  readonly leaf: Int32Array;
  /** For each net, its tree's root, and whether it has the opposite value. */
  readonly root: Int32Array;
  readonly flips: Uint8Array;
}

export function passesOn({ types, faninStart }: Netlist, gate: number): boolean {
  return !isSource(types[gate]) && faninStart[gate + 1] - faninStart[gate] === 1;
}

export function findTrees(netlist: Netlist): Trees {
  const { size, faninStart, fanin, outputs, flipFlops, types } = netlist;
  const [leaves, leaf] = [new Int32Array(lineCount(netlist)), new Int32Array(lineCount(netlist))];
  const feed = (net: number, line: number, count: number, one: number): void => {
    leaves[net] += leaves[line] = count;
    if (count > 0) leaf[net] = leaf[line] = one;
  };
  outputs.forEach((net, index) => feed(net, outputLine(netlist, index), 1, outputLine(netlist, index)));
  for (const net of flipFlops) feed(fanin[faninStart[net]], size + faninStart[net], 1, size + faninStart[net]);
  for (let gate = size - 1; gate >= 0 && !isSource(types[gate]); gate--) {
    if (passesOn(netlist, gate)) feed(fanin[faninStart[gate]], size + faninStart[gate], leaves[gate], leaf[gate]);
    else
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) feed(fanin[pin], size + pin, 1, size + pin);
  }
  const [root, flips] = [new Int32Array(size), new Uint8Array(size)];
  for (let net = 0; net < size; net++) {
    root[net] = passesOn(netlist, net) ? root[fanin[faninStart[net]]] : net;
    if (root[net] !== net) flips[net] = flips[fanin[faninStart[net]]] ^ Number(isInverting(types[net]));
  }
  return { leaves, leaf, root, flips };
}

/** The one-input gate whose output a line stands for, if it feeds neither a single leaf nor all of its tree's. */
export function innerGate(netlist: Netlist, { leaves, root }: Trees, line: number): number {
  if (leaves[line] === 1 || leaves[line] === leaves[root[lineNet(netlist, line)]]) return NONE;
  return line < netlist.size ? line : netlist.pinGate[linePin(netlist, line)];
}
