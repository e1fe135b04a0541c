import { controllingValue, GateType, isInverting, isParity, isSource } from '@core/netlist';

/** The gates of a draft, by net. Unlike those of a netlist they are in no order, and may form loops. */
export interface Gates {
  readonly types: readonly GateType[];
  readonly fanins: readonly (readonly number[])[];
}

/** In place of 0 or 1, for a net that has no known value. */
export const FREE = 2;

/** A gate's output in three-valued logic. */
export function gateValue(type: GateType, inputs: readonly number[]): number {
  if (isSource(type)) return type === GateType.Zero ? 0 : type === GateType.One ? 1 : FREE;
  const [controlling, inverted] = [controllingValue(type), Number(isInverting(type))];
  if (!isParity(type) && inputs.includes(controlling)) return controlling ^ inverted;
  if (inputs.includes(FREE)) return FREE;
  return (isParity(type) ? inputs.reduce((a, b) => a ^ b) : 1 - controlling) ^ inverted;
}

/** The gates that read each net within a cycle. */
export function readersOf({ types, fanins }: Gates): number[][] {
  const readers = types.map((): number[] => []);
  fanins.forEach((fanin, gate) => isSource(types[gate]) || fanin.forEach((net) => readers[net].push(gate)));
  return readers;
}

/** The nets that ties and held inputs fix. Each is listed after those that decide it. `open` gates decide nothing. */
export function findConstants(
  { types, fanins }: Gates,
  readers: readonly (readonly number[])[],
  held: ReadonlyMap<number, number>,
  open: { has(net: number): boolean },
): Map<number, number> {
  const constants = new Map(held);
  types.forEach((type, net) => gateValue(type, [FREE]) !== FREE && constants.set(net, gateValue(type, [FREE])));
  const settled = new Int32Array(types.length);
  for (const [net, value] of constants) {
    for (const gate of readers[net]) {
      const type = types[gate];
      const decides = ++settled[gate] === fanins[gate].length || (!isParity(type) && value === controllingValue(type));
      if (!decides || constants.has(gate) || open.has(gate)) continue;
      const inputs = fanins[gate].map((input) => constants.get(input) ?? FREE);
      constants.set(gate, gateValue(type, inputs));
    }
  }
  return constants;
}

/** The nets that `start` leads to, itself included. */
export function reach(start: Iterable<number>, next: (net: number) => readonly number[]): Set<number> {
  const reached = new Set(start);
  for (const net of reached) for (const other of next(net)) reached.add(other);
  return reached;
}

/** For each net on a loop, a number that it shares with the rest of its strongly connected component; else −1. Tarjan's. */
export function findLoops(size: number, next: (net: number) => readonly number[]): Int32Array {
  const loops = new Int32Array(size).fill(-1);
  const [order, low, seen] = [0, 0, 0].map(() => new Int32Array(size));
  const [path, pending]: number[][] = [[], []];
  let count = 0;
  for (let root = 0; root < size; root++) {
    if (order[root] === 0) path.push(root);
    while (path.length > 0) {
      const net = path[path.length - 1];
      if (order[net] === 0) order[pending[pending.push(net) - 1]] = low[net] = ++count;
      const edges = next(net);
      if (seen[net] < edges.length) {
        const other = edges[seen[net]];
        if (order[other] === 0) path.push(other);
        else [low[net], seen[net]] = [Math.min(low[net], low[other]), seen[net] + 1];
        continue;
      }
      path.pop();
      if (low[net] < order[net]) continue;
      const members = pending.splice(pending.lastIndexOf(net));
      for (const member of members) {
        low[member] = size + 1;
        if (members.length > 1 || edges.includes(net)) loops[member] = net;
      }
    }
  }
  return loops;
}
