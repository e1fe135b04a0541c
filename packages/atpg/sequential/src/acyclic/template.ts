import type { Layout } from './model.js';

/** More vertices cost cubic time, and the authors found that they gain next to nothing. */
const VERTICES = 200;

/** Copies of a primitive template that never ask for the same cell. */
export interface Template {
  /** The cycle in which each copy starts, in rising order. */
  readonly skews: readonly number[];
  /** The first cycle that has a value. */
  readonly first: number;
  /** The cycles from the first value to the last. The next template starts so much later. */
  readonly effectiveLength: number;
}

/** The cells that every pattern fills, whatever its values. */
function primitiveTemplate({ cells }: Layout): Set<number> {
  return new Set(cells.flat());
}

export function templateOf(layout: Layout, skews: readonly number[]): Template {
  const cycles = Int32Array.from(primitiveTemplate(layout), (cell) => Math.floor(cell / layout.width)).sort();
  const [first = 0, last = 0] = [cycles.at(0), cycles.at(-1)];
  return { skews, first, effectiveLength: skews[skews.length - 1] + last - first + 1 };
}

/** An adjacency matrix. Vertex t is the primitive template t cycles late, and an edge joins two that share no cell. */
export function compatibilityGraph(layout: Layout, vertices: number): Uint8Array[] {
  const cells = primitiveTemplate(layout);
  const list = [...cells];
  const compatible = Array.from(
    { length: vertices },
    (_, skew) => skew > 0 && list.every((cell) => !cells.has(cell + skew * layout.width)),
  );
  const mirrored = Uint8Array.from([...compatible.toReversed(), ...compatible.slice(1)], Number);
  return compatible.map((_, u) => mirrored.slice(vertices - 1 - u, 2 * vertices - 1 - u));
}

function distance(a: Uint8Array, b: Uint8Array): number {
  let count = 0;
  for (let index = 0; index < a.length; index++) count += a[index] ^ b[index];
  return count;
}

/**
 * Grows a clique from vertex 0. The next vertex is the one that rules out the fewest others, then the one with the most
 * neighbours, then the earliest.
 */
function extractClique(graph: readonly Uint8Array[]): number[] {
  const degrees = graph.map((row) => row.reduce((sum, edge) => sum + edge, 0));
  const weights = graph.map(() => 0);
  const clique: number[] = [];
  for (let candidates = [...graph.keys()]; candidates.length > 0;) {
    const u = candidates[0];
    clique.push(u);
    candidates = candidates.filter((v) => graph[u][v] === 1);
    // The neighbours of one but not of the other, apart from the two themselves.
    for (const v of candidates) weights[v] += distance(graph[u], graph[v]) - 2;
    candidates.sort((a, b) => weights[a] - weights[b] || degrees[b] - degrees[a] || a - b);
  }
  return clique.sort((a, b) => a - b);
}

/**
 * Hosokawa, Inoue, Hiraoka and Fujiwara, "Static and dynamic test sequence compaction methods for acyclic sequential
 * circuits using a time expansion model", 1999.
 */
export function generateTemplate(layout: Layout, vertices = VERTICES): Template {
  return templateOf(layout, extractClique(compatibilityGraph(layout, vertices)));
}

/** The cycle in which a pattern starts, when templates follow one another. */
export function startOf({ skews, effectiveLength }: Template, pattern: number): number {
  return Math.floor(pattern / skews.length) * effectiveLength + skews[pattern % skews.length];
}
