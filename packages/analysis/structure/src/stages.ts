import type { Graph } from './graph.js';

/** Cuts a closed walk that ignores the edges' directions into the longest directed paths. */
function directedPaths({ successors }: Graph, ring: readonly number[]): number[][] {
  const at = (index: number): number => ring[index % ring.length];
  const forward = ring.map((node, index) => successors[node].includes(at(index + 1)));
  const turns = [...ring.keys()].filter((index) => forward[index] !== forward.at(index - 1));
  return turns.map((from, turn) => {
    const to = turns.at(turn + 1) ?? turns[0] + ring.length;
    const path = Array.from({ length: to - from + 1 }, (_, step) => at(from + step));
    return forward[from] ? path : path.reverse();
  });
}

/**
 * Tries to give each node of an acyclic graph a pipeline stage, which rises by one at each flip-flop and nowhere else.
 * If that fails it returns why: a ring of paths, taken forwards and backwards in turn, whose depths do not cancel.
 */
export function findStageConflict(graph: Graph): number[][] | undefined {
  const { successors, delay } = graph;
  const predecessors = successors.map((): number[] => []);
  successors.forEach((nodes, node) => nodes.forEach((next) => predecessors[next].push(node)));
  const stage = new Int32Array(successors.length);
  const parent = new Int32Array(successors.length).fill(-1);
  const ancestry = (last: number): number[] => {
    const nodes = [last];
    for (let node = last; parent[node] !== node; node = parent[node]) nodes.push(parent[node]);
    return nodes.reverse();
  };
  for (const root of successors.keys()) {
    if (parent[root] >= 0) continue;
    parent[root] = root;
    const queue = [root];
    for (const node of queue) {
      for (const [index, other] of [...successors[node], ...predecessors[node]].entries()) {
        const wanted = stage[node] + (index < successors[node].length ? delay[other] : -delay[node]);
        if (parent[other] < 0) {
          parent[other] = node;
          stage[other] = wanted;
          queue.push(other);
        } else if (stage[other] !== wanted) {
          const [left, right] = [ancestry(node), ancestry(other)];
          const fork = left.findLastIndex((each, step) => each === right[step]);
          return directedPaths(graph, [...left.slice(fork), ...right.slice(fork + 1).reverse()]);
        }
      }
    }
  }
  return undefined;
}
