import { Dependencies, type Path, type PathPair } from './dependencies.js';
import type { RGraph, ThruFunction } from './r-graph.js';
import { arcsOf, coveringForests, loopOutside, onThruPaths } from './thru-trees.js';

export type ThruType = 'A' | 'B' | 'C';

/** Why a design is not of a type. `paths` has vertices of the R-graph. */
export interface ThruObstacle {
  /**
   * - `loop`: no register of this loop has thru functions both from an input and to an output.
   * - `no-trees`: no disjoint trees hold a register of each loop and all the registers that activate them.
   * - `own-activator`, `shared-activator`: this vertex activates its own tree, or two trees.
   * - `no-hold`: this register would have to be a hold register.
   * - `mutual-trees`: the trees with these roots depend on each other.
   * - `late-tree`: a path from a tree is shorter than one from a tree that it depends on.
   * - `input-dependency`, `tree-dependency`: two such paths, which the type allows no hold register to resolve.
   */
  readonly kind:
    | 'loop'
    | 'no-trees'
    | 'own-activator'
    | 'shared-activator'
    | 'no-hold'
    | 'mutual-trees'
    | 'late-tree'
    | 'input-dependency'
    | 'tree-dependency';
  readonly paths: readonly Path[];
}

export type ThruVerdict =
  | {
      readonly status: 'met';
      /** The arcs of each tree, from the leaves to the root. A design without loops needs none. */
      readonly trees: readonly (readonly ThruFunction[])[];
      /** The depth of the trees times the longest chain of dependencies between them (k). */
      readonly bound: number;
    }
  /** Where there are trees, the obstacle is that of the first set of them. No other set does better. */
  | { readonly status: 'missed'; readonly obstacle: ThruObstacle }
  /** The search reached its limit. */
  | { readonly status: 'unknown' };

export interface ThruClassOptions {
  /** The steps that the search may take. Default two million. */
  readonly work?: number;
}

type Check = (trees: Dependencies, graph: RGraph) => ThruObstacle | undefined;

function atVertex(kind: ThruObstacle['kind'], vertex: number | undefined): ThruObstacle | undefined {
  return vertex === undefined ? undefined : { kind, paths: [[vertex]] };
}

function atPaths(
  kind: ThruObstacle['kind'],
  pairs: Iterable<PathPair>,
  isResolved?: (...pair: PathPair) => boolean,
): ThruObstacle | undefined {
  for (const paths of pairs) if (!isResolved?.(...paths)) return { kind, paths };
  return undefined;
}

const ownActivator: Check = ({ arcs, rootOf }) =>
  atVertex(
    'own-activator',
    arcs.flatMap(({ from, by }) => by.filter((vertex) => rootOf.get(vertex) === rootOf.get(from))).at(0),
  );

const sharedActivator: Check = ({ trees }) => {
  const all = [...trees.values()].flatMap((arcs) => [...new Set(arcs.flatMap(({ by }) => by))]);
  return atVertex(
    'shared-activator',
    all.find((vertex, index) => all.indexOf(vertex) < index),
  );
};

/** Two trees are the least that can depend on each other. A longer loop would leave the bound infinite. */
const mutualTrees: Check = (trees) =>
  trees.longestChain < Infinity
    ? undefined
    : {
        kind: 'mutual-trees',
        paths: [...trees.trees.keys()].filter((root) => trees.dependedOn(root).length > 0).map((root) => [root]),
      };

const holds =
  (verticesOf: (arc: ThruFunction) => readonly number[]): Check =>
  ({ arcs }, { vertices }) =>
    atVertex(
      'no-hold',
      arcs.flatMap(verticesOf).find((vertex) => vertices[vertex].kind === 'register' && !vertices[vertex].hold),
    );

const lateTree: Check = (trees) => {
  const pathsOf = (root: number): Path[] => (trees.trees.get(root) ?? []).flatMap(({ from }) => trees.pathsFrom(from));
  return [...trees.trees.keys()]
    .flatMap((root) =>
      trees.dependedOn(root).map((other) =>
        atPaths(
          'late-tree',
          trees.meeting(pathsOf(root), pathsOf(other), (a, b) => a < b),
        ),
      ),
    )
    .find(Boolean);
};

/** Condition v of k-consistency: the hold register must lie behind the thru function, on the path that passes it. */
const inconsistency: Check = (trees) => {
  const isResolved = (...[first, second]: PathPair): boolean => trees.isDelayable(first, second, 2);
  const activations = trees.arcs.flatMap(({ to, by }) =>
    by.map((vertex) => trees.reconverging(vertex, to, (a, b) => a <= b)),
  );
  return (
    atPaths('input-dependency', trees.inputDependencies(), isResolved) ??
    activations.map((pairs) => atPaths('tree-dependency', pairs, isResolved)).find(Boolean)
  );
};

/** Definitions 6.2.9, 6.2.10 and 6.2.11. */
const CHECKS: Readonly<Record<ThruType, readonly Check[]>> = {
  A: [
    ownActivator,
    holds(({ to, by }) => [to, ...by]),
    sharedActivator,
    mutualTrees,
    (trees) => atPaths('input-dependency', trees.inputDependencies()),
    (trees) => atPaths('tree-dependency', trees.treeDependencies()),
    lateTree,
  ],
  B: [
    ownActivator,
    holds(({ to, by }) => [to, ...by]),
    sharedActivator,
    mutualTrees,
    (trees) =>
      atPaths(
        'input-dependency',
        trees.inputDependencies(),
        (a, b) => trees.isDelayable(a, [], 1) || trees.isDelayable(b, [], 1),
      ),
    (trees) =>
      atPaths(
        'tree-dependency',
        trees.treeDependencies(),
        (a, b) => trees.isDelayable(a, b, 1) || trees.isDelayable(b, a, 1),
      ),
  ],
  C: [ownActivator, holds(({ by }) => by), sharedActivator, mutualTrees, inconsistency],
};

/**
 * Whether a design is acyclically testable, of each of the three types: thru trees break all of its loops, so that its
 * tests cost no more than those of an acyclic circuit. Ooi, "Studies on test generation complexity for stuck-at and path
 * delay faults based on τ^k-notation", 2006, section 6.2.
 */
export function classifyThru(graph: RGraph, options: ThruClassOptions = {}): Record<ThruType, ThruVerdict> {
  const work = { left: options.work ?? 2e6 };
  const loop = loopOutside(arcsOf(graph), onThruPaths(graph));
  const verdicts = new Map<string, ThruVerdict>();
  const open = new Map(Object.entries(CHECKS));
  for (const forest of loop ? [] : coveringForests(graph, work)) {
    const trees = new Dependencies(graph, forest, work);
    for (const [type, checks] of open) {
      const obstacle = checks.reduce<ThruObstacle | undefined>(
        (found, check) => found ?? check(trees, graph),
        undefined,
      );
      if (work.left < 0) break;
      if (!obstacle) {
        verdicts.set(type, {
          status: 'met',
          trees: [...trees.trees.values()],
          bound: trees.depth * trees.longestChain,
        });
        open.delete(type);
      } else if (!verdicts.has(type)) verdicts.set(type, { status: 'missed', obstacle });
    }
    if (open.size === 0 || work.left < 0) break;
  }
  const obstacle: ThruObstacle = loop ? { kind: 'loop', paths: [loop] } : { kind: 'no-trees', paths: [] };
  const verdictOf = (type: ThruType): ThruVerdict =>
    open.has(type) && work.left < 0 ? { status: 'unknown' } : (verdicts.get(type) ?? { status: 'missed', obstacle });
  return { A: verdictOf('A'), B: verdictOf('B'), C: verdictOf('C') };
}
