import type { PathFault, PathSet } from '@core/faults';
import { PathMatcher } from '@core/faults/internal';
import type { Line } from '@core/netlist';
import type { PathGraph } from './graph.js';

/** The paths from a net on, behind beginnings that are alike to the false paths. */
interface Bundle {
  falseWays: bigint;
  hasTrue: boolean;
}

/** The false paths among those of a graph, without listing them. A state is the matcher's, behind a net's stem. */
export class FalsePaths {
  readonly sets: readonly PathSet[];
  readonly matcher: PathMatcher;
  /** How many faults they have. */
  readonly count: bigint;
  readonly #graph: PathGraph;
  readonly #bundles: Map<number, Bundle>[];

  constructor(graph: PathGraph, sets: readonly PathSet[]) {
    const matcher = (this.matcher = new PathMatcher(sets));
    const bundles = (this.#bundles = graph.branches.map(() => new Map<number, Bundle>()));
    this.sets = sets;
    this.#graph = graph;
    const reach = (net: number, state: number): Bundle => {
      const bundle = bundles[net].get(state) ?? { falseWays: 0n, hasTrue: false };
      bundles[net].set(state, bundle);
      return bundle;
    };
    const starts = graph.sources.flatMap((source) => [0, 1].map((from) => reach(source, matcher.start(source, from))));
    bundles.forEach((states, net) => {
      for (const state of states.keys())
        for (const branch of graph.branches[net])
          if (graph.gateOf(branch) >= 0) reach(graph.gateOf(branch), this.behind(state, branch));
    });
    for (let net = bundles.length - 1; net >= 0; net--)
      for (const [state, bundle] of bundles[net])
        for (const branch of graph.branches[net]) {
          const { falseWays, hasTrue } = this.#bundleBehind(state, branch);
          bundle.falseWays += falseWays;
          bundle.hasTrue ||= hasTrue;
        }
    this.count = starts.reduce((sum, { falseWays }) => sum + falseWays, 0n);
  }

  /** The state behind a branch and the gate that it enters. */
  behind(state: number, branch: Line): number {
    const [next, gate] = [this.matcher.advance(state, branch), this.#graph.gateOf(branch)];
    return gate < 0 ? next : this.matcher.advance(next, gate);
  }

  /** Whether a path that takes a branch can still be a true one, or a false one. */
  leadsTo(kind: 'true' | 'false', state: number, branch: Line): boolean {
    const { hasTrue, falseWays } = this.#bundleBehind(state, branch);
    return kind === 'true' ? hasTrue : falseWays > 0n;
  }

  has({ source, from, branches }: PathFault): boolean {
    const state = Array.from(branches).reduce(
      (before, branch) => this.behind(before, branch),
      this.matcher.start(source, from),
    );
    return this.matcher.matches(state).length > 0;
  }

  #bundleBehind(state: number, branch: Line): Bundle {
    const [gate, next] = [this.#graph.gateOf(branch), this.behind(state, branch)];
    const isFalse = gate < 0 && this.matcher.matches(next).length > 0;
    return (gate < 0 ? undefined : this.#bundles[gate].get(next)) ?? { falseWays: BigInt(isFalse), hasTrue: !isFalse };
  }
}
