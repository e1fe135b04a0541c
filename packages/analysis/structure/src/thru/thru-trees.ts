import { PathSearch } from '../graph.js';
import type { RGraph, ThruFunction } from './r-graph.js';

/** Disjoint thru trees, as the one arc that leaves each of their inputs and registers. */
export type Forest = ReadonlyMap<number, ThruFunction>;

/** The steps that a search has left. It ends when they are used up. */
export interface Work {
  left: number;
}

/** The arcs of an R-graph. A register that keeps its value when the tester does not ask it to is on a loop of its own. */
export function arcsOf({ vertices, successors }: RGraph): number[][] {
  return successors.map((next, vertex) => [
    ...new Set(vertices[vertex].keeps && !vertices[vertex].hold ? [...next, vertex] : next),
  ]);
}

/** A shortest loop that passes none of the `covered` vertices. */
export function loopOutside(
  successors: readonly (readonly number[])[],
  covered: Iterable<number>,
): number[] | undefined {
  const blocked = new Uint8Array(successors.length);
  for (const vertex of covered) blocked[vertex] = 1;
  const search = new PathSearch({ successors, delay: blocked });
  const loops = [...blocked.keys()].map((vertex) =>
    blocked[vertex] === 1 ? undefined : search.loopThrough(vertex, blocked),
  );
  return loops.flatMap((loop) => (loop ? [loop.slice(1)] : [])).sort((a, b) => a.length - b.length)[0];
}

/** The vertices to which thru functions lead from an input, and from which they lead to an output. */
export function onThruPaths({ vertices, thruFunctions }: RGraph): Set<number> {
  const reached = (kind: string, near: 'from' | 'to', far: 'from' | 'to'): Set<number> => {
    const found = new Set([...vertices.keys()].filter((vertex) => vertices[vertex].kind === kind));
    for (const vertex of found) for (const arc of thruFunctions) if (arc[near] === vertex) found.add(arc[far]);
    return found;
  };
  const seen = reached('output', 'to', 'from');
  return new Set([...reached('input', 'from', 'to')].filter((vertex) => seen.has(vertex)));
}

/**
 * Every set of disjoint thru trees that has a register of each loop, and each register that activates it. A set grows by
 * one path at a time, from an input through a register that it lacks, to an output or into one of its trees.
 */
export function* coveringForests(graph: RGraph, work: Work): Generator<Forest> {
  const { vertices } = graph;
  const [successors, possible] = [arcsOf(graph), onThruPaths(graph)];
  const usable = graph.thruFunctions.filter(({ from, to, by }) =>
    [from, to, ...by].every((vertex) => vertices[vertex].kind !== 'register' || possible.has(vertex)),
  );
  const forest = new Map<number, ThruFunction>();

  /** Each of these pauses with a further path in the forest, and then takes it out again. */
  function* leave(vertex: number, passed: readonly number[]): Generator<undefined> {
    for (const arc of usable.filter(({ from, to }) => from === vertex && !passed.includes(to))) {
      if (--work.left < 0) break;
      forest.set(vertex, arc);
      if (vertices[arc.to].kind === 'output' || forest.has(arc.to)) yield;
      else yield* leave(arc.to, [...passed, arc.to]);
      forest.delete(vertex);
    }
  }
  function* enter(vertex: number): Generator<undefined> {
    for (const arc of usable.filter(({ from, to }) => to === vertex && !forest.has(from))) {
      if (--work.left < 0) break;
      forest.set(arc.from, arc);
      if (vertices[arc.from].kind === 'input') yield;
      else yield* enter(arc.from);
      forest.delete(arc.from);
    }
  }
  function* grow(): Generator<Forest> {
    work.left -= vertices.length;
    const activator = [...forest.values()]
      .flatMap(({ by }) => by)
      .find((vertex) => vertices[vertex].kind === 'register' && !forest.has(vertex));
    const lacking = activator === undefined ? loopOutside(successors, forest.keys()) : [activator];
    if (!lacking) yield new Map(forest);
    for (const vertex of lacking ?? []) {
      for (const out = leave(vertex, [vertex]); !out.next().done;)
        for (const into = enter(vertex); !into.next().done;) yield* grow();
    }
  }
  yield* grow();
}
