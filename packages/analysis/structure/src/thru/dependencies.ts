// How thru trees get in each other's way, and in that of the logic around them. Definitions 6.2.5 to 6.2.8.
import type { RGraph, ThruFunction } from './r-graph.js';
import { arcsOf, type Forest, type Work } from './thru-trees.js';

/** Vertices, from the first to the last. */
export type Path = readonly number[];
export type PathPair = readonly [Path, Path];

const endOf = (path: Path): number => path[path.length - 1];

/** A forest that has a vertex of every loop, so that the paths between its vertices are finite. */
export class Dependencies {
  readonly arcs: readonly ThruFunction[];
  /** The arcs of each tree, by its root. */
  readonly trees = new Map<number, ThruFunction[]>();
  /** The root of each vertex in a tree. */
  readonly rootOf = new Map<number, number>();
  /** The most arcs from an input to a root (D_max). */
  readonly depth: number;
  readonly #graph: RGraph;
  readonly #successors: readonly (readonly number[])[];
  readonly #work: Work;
  readonly #paths = new Map<number, Path[]>();

  constructor(graph: RGraph, forest: Forest, work: Work) {
    this.#graph = graph;
    this.#successors = arcsOf(graph);
    this.#work = work;
    const ways = Array.from(forest.values(), (arc) => {
      let [root, depth] = [arc.to, 1];
      for (let next = forest.get(root); next; next = forest.get(root)) [root, depth] = [next.to, depth + 1];
      return { arc, root, depth };
    }).sort((a, b) => b.depth - a.depth);
    this.arcs = ways.map(({ arc }) => arc);
    this.depth = ways.at(0)?.depth ?? 0;
    for (const { arc, root } of ways) {
      this.rootOf.set(arc.from, root).set(root, root);
      if (!this.trees.get(root)?.push(arc)) this.trees.set(root, [arc]);
    }
  }

  /** The trees, by their roots, that have a vertex which activates a given one. It may be among them. */
  dependedOn(root: number): number[] {
    const activators = (this.trees.get(root) ?? []).flatMap(({ by }) => by);
    return [...new Set(activators.flatMap((vertex) => this.rootOf.get(vertex) ?? []))];
  }

  /** The most arcs on a path of the dependency graph (L_max). It is infinite if that has a loop. */
  get longestChain(): number {
    let level = [...this.trees.keys()];
    for (let length = 0; length <= this.trees.size; length++) {
      level = [...new Set(level.flatMap((root) => this.dependedOn(root)))];
      if (level.length === 0) return length;
    }
    return Infinity;
  }

  /** The paths of one arc or more from a vertex, with no tree's vertex between their ends. */
  pathsFrom(start: number): Path[] {
    const known = this.#paths.get(start);
    if (known) return known;
    const paths: Path[] = this.#successors[start].map((next) => [start, next]);
    for (const path of paths) {
      if (--this.#work.left < 0) break;
      if (!this.rootOf.has(endOf(path))) for (const next of this.#successors[endOf(path)]) paths.push([...path, next]);
    }
    this.#paths.set(start, paths);
    return paths;
  }

  /** Pairs of paths that end at the same vertex, and whose lengths `fit`. */
  *meeting(
    first: readonly Path[],
    second: readonly Path[],
    fit: (a: number, b: number) => boolean,
  ): Generator<PathPair> {
    for (const a of first) {
      if ((this.#work.left -= second.length) < 0) return;
      for (const b of second) if (endOf(a) === endOf(b) && fit(a.length, b.length)) yield [a, b];
    }
  }

  /** Reconvergent paths from `start`, of which the first goes to `second` and the other does not. */
  reconverging(start: number, second: number, fit: (a: number, b: number) => boolean): Iterable<PathPair> {
    const through = this.pathsFrom(second).map((path) => [start, ...path]);
    return this.meeting(
      through,
      this.pathsFrom(start).filter((path) => path[1] !== second),
      fit,
    );
  }

  /** One value would have to pass a thru function, and at the same time serve the logic on another path. */
  *inputDependencies(): Generator<PathPair> {
    for (const { from, to } of this.arcs) yield* this.reconverging(from, to, (a, b) => a === b);
  }

  /** A path from the end of a thru function, and a longer one from a vertex that activates it. */
  *treeDependencies(): Generator<PathPair> {
    for (const { to, by } of this.arcs)
      for (const activator of by) yield* this.meeting(this.pathsFrom(to), this.pathsFrom(activator), (a, b) => a < b);
  }

  /**
   * Whether holding a register can delay a path. It must lie on the path from position `first` on, but not on the
   * `other`, and the rest of the path must be its longest way to the end.
   */
  isDelayable(path: Path, other: Path, first: number): boolean {
    return path.slice(0, -1).some((vertex, position) => {
      if (position < first || !this.#graph.vertices[vertex].hold || other.includes(vertex)) return false;
      return this.pathsFrom(vertex).every((way) => endOf(way) !== endOf(path) || way.length <= path.length - position);
    });
  }
}
