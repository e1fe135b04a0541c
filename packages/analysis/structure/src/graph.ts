import { GateType, isSource } from '@core/netlist';
import type { SequentialKernel } from './kernel.js';

/** A directed graph. The depth of a path is the sum of `delay` over all of its nodes but the first. */
export interface Graph {
  readonly successors: readonly (readonly number[])[];
  readonly delay: Uint8Array;
}

/** A kernel's nets, with an edge for each pin that passes something on. Nothing leads into a scanned flip-flop. */
export interface NetGraph extends Graph {
  /** The inputs, flip-flops and unknown sources whose values can change. */
  readonly sources: readonly number[];
  /** 1 for each pin that has an edge. */
  readonly carries: Uint8Array;
  /** 1 for each output of the kernel: a port, or the input of a scanned flip-flop. */
  readonly observed: Uint8Array;
}

/** A constant is the same in every cycle, so the depths of the paths from it do not matter and it gets no edges. */
export function netGraph(kernel: SequentialKernel): NetGraph {
  const { netlist, scanned, constants, cut } = kernel;
  const { size, types, faninStart, fanin, pinGate } = netlist;
  const varies = new Uint8Array(size);
  const sources: number[] = [];
  for (let net = 0; net < size; net++) {
    if (constants[net] >= 0 || types[net] === GateType.Zero || types[net] === GateType.One) continue;
    if (isSource(types[net])) {
      varies[net] = 1;
      sources.push(net);
    } else for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) varies[net] |= varies[fanin[pin]];
  }
  const successors = Array.from({ length: size }, (): number[] => []);
  const carries = new Uint8Array(fanin.length);
  for (let pin = 0; pin < fanin.length; pin++) {
    if (cut[pin] === 1 || varies[fanin[pin]] === 0 || scanned[pinGate[pin]] === 1) continue;
    carries[pin] = 1;
    successors[fanin[pin]].push(pinGate[pin]);
  }
  const [delay, observed] = [new Uint8Array(size), new Uint8Array(size)];
  for (const net of netlist.outputs) observed[net] = 1;
  for (const net of netlist.flipFlops) {
    if (scanned[net] === 1) observed[fanin[faninStart[net]]] = 1;
    else delay[net] = 1;
  }
  return { successors, delay, sources, carries, observed };
}

/** The nodes in an order in which every edge leads forward. Those on a loop or behind one are left out. */
export function sortNodes({ successors }: Graph): number[] {
  const waiting = new Int32Array(successors.length);
  for (const nodes of successors) for (const node of nodes) waiting[node]++;
  const order = [...waiting.keys()].filter((node) => waiting[node] === 0);
  for (const node of order) for (const next of successors[node]) if (--waiting[next] === 0) order.push(next);
  return order;
}

/** Breadth-first searches that share their memory, so that each costs only as much as it visits. */
export class PathSearch {
  readonly #graph: Graph;
  readonly #visit: Int32Array;
  readonly #parent: Int32Array;
  readonly #depth: Int32Array;
  #search = 0;

  constructor(graph: Graph) {
    this.#graph = graph;
    [this.#visit, this.#parent, this.#depth] = [0, 1, 2].map(() => new Int32Array(graph.successors.length));
  }

  /**
   * Pairs of paths of unequal depth that share their first and last nodes and no other, the nearest first. A loop is
   * such a pair with a path of one node. The search leaves `start` through `branches`, and enters no `blocked` node.
   */
  *unequalPaths(
    start: number,
    blocked?: Uint8Array,
    branches = this.#graph.successors[start],
  ): Generator<[number[], number[]], undefined> {
    const { successors, delay } = this.#graph;
    const [visit, parent, depth, search] = [this.#visit, this.#parent, this.#depth, ++this.#search];
    [visit[start], parent[start], depth[start]] = [search, -1, 0];
    const queue = [start];
    for (const node of queue) {
      for (const next of node === start ? branches : successors[node]) {
        if (blocked?.[next]) continue;
        if (visit[next] !== search) {
          visit[next] = search;
          parent[next] = node;
          depth[next] = depth[node] + delay[next];
          queue.push(next);
        } else if (depth[next] !== depth[node] + delay[next]) {
          const [first, second] = [this.#pathTo(next), [...this.#pathTo(node), next]];
          let fork = 0;
          while (first[fork + 1] === second[fork + 1]) fork++;
          yield [first.slice(fork), second.slice(fork)];
        }
      }
    }
  }

  /** A shortest loop through `start` that avoids the `blocked` nodes. It begins and ends with `start`. */
  loopThrough(start: number, blocked?: Uint8Array): number[] | undefined {
    const [visit, parent, search] = [this.#visit, this.#parent, ++this.#search];
    parent[start] = -1;
    const queue = [start];
    for (const node of queue) {
      for (const next of this.#graph.successors[node]) {
        if (next === start) return [...this.#pathTo(node), start];
        if (visit[next] === search || blocked?.[next]) continue;
        visit[next] = search;
        parent[next] = node;
        queue.push(next);
      }
    }
    return undefined;
  }

  #pathTo(end: number): number[] {
    const path: number[] = [];
    for (let node = end; node >= 0; node = this.#parent[node]) path.push(node);
    return path.reverse();
  }
}
