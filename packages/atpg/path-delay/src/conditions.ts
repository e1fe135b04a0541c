import type { TransitionOptions } from '@atpg/transition';
import { twoFrames, type TwoFrames } from '@atpg/transition/internal';
import type { PathFault, PathList, Sensitization, TargetList } from '@core/faults';
import { isParity, isSource, type Line } from '@core/netlist';
import { GoalBuilder, type Goal } from './goals.js';
import type { PathGraph } from './graph.js';
import { exerciseGoals, FalsePathMonitor, singlePortGoals } from './over-testing.js';
import { sideGoals, valueBehind } from './side-goals.js';

export interface PortOptions {
  /**
   * The sources of each input and register. A test then changes only one of these ports, and exercises no false path. It
   * needs an enhanced launch.
   */
  readonly ports?: readonly (readonly number[])[];
}

const NO_GOALS: readonly Goal[] = [];

/**
 * A model of the two cycles in which sensitizing a path in one way is a list of required values. They are what a stuck-at
 * test on a fanout-free copy of the path comes down to, so no copy is made.
 */
export class PathConditions {
  readonly graph: PathGraph;
  readonly kind: Sensitization;
  readonly frames: TwoFrames;
  /** At 3 × pin + the value that the edge ends at, and at 2 × source + the value that it leaves. */
  readonly #sides: (readonly Goal[] | undefined)[];
  readonly #launches = new Map<number, Goal[]>();
  readonly #ends = new Map<Line, Goal[]>();

  constructor(graph: PathGraph, kind: Sensitization, options: TransitionOptions & PortOptions) {
    const { netlist, falsePaths } = graph;
    const { ports } = options;
    const { size, types, fanin, faninStart } = netlist;
    const sides = new Array<Goal[] | undefined>(3 * fanin.length).fill(undefined);
    this.graph = graph;
    this.kind = kind;
    const frames = twoFrames(netlist, options, (unrolling) => {
      const goals = new GoalBuilder(netlist, unrolling);
      const behindParity = new Uint8Array(size);
      const quiet = ports && singlePortGoals(goals, ports);
      for (const { end, goal } of ports && falsePaths ? exerciseGoals(goals, graph, falsePaths) : [])
        this.#ends.set(end, [...(this.#ends.get(end) ?? []), goal ^ 1]);
      for (const source of graph.sources)
        for (const from of [0, 1])
          this.#launches.set(2 * source + from, [
            goals.after(source, 1 - from),
            goals.before(source, from),
            ...(quiet?.get(source) ?? []),
          ]);
      for (let gate = 0; gate < size; gate++) {
        if (isSource(types[gate]) || graph.remaining[gate] === -Infinity) continue;
        for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
          behindParity[gate] |= behindParity[fanin[pin]] | Number(isParity(types[gate]));
          for (let value = 0; value < 2 + behindParity[fanin[pin]]; value++)
            sides[3 * pin + value] = sideGoals(goals, netlist, pin, value, kind);
        }
      }
    });
    const monitor = ports && falsePaths && new FalsePathMonitor(graph, falsePaths, options);
    this.frames = monitor ? { ...frames, testsOf: (vectors) => monitor.mask(frames.testsOf(vectors)) } : frames;
    const { ids } = frames.model;
    for (const goals of [...sides, ...this.#launches.values(), ...this.#ends.values()])
      goals?.forEach((goal, index) => (goals[index] = 2 * ids[goal >> 1] + (goal & 1)));
    this.#sides = sides;
  }

  launchGoals(source: number, from: number): readonly Goal[] {
    return this.#launches.get(2 * source + from) ?? NO_GOALS;
  }

  /** For an edge that ends at `value` on a branch. */
  sideGoals(branch: Line, value: number): readonly Goal[] {
    return this.#sides[3 * (branch - this.graph.netlist.size) + value] ?? NO_GOALS;
  }

  /** No false path is sensitized to the end that a test needs. The other ends can be masked. */
  endGoals(end: Line): readonly Goal[] {
    return this.#ends.get(end) ?? NO_GOALS;
  }

  /** The value that an edge ends at behind a gate. */
  valueBehind(gate: number, value: number): number {
    return valueBehind(this.graph.netlist.types[gate], value);
  }

  goalsOf({ source, from, branches }: PathFault): Goal[] {
    const goals = [...this.launchGoals(source, from)];
    for (let step = 0, value = 1 - from; step < branches.length - 1; step++) {
      for (const goal of this.sideGoals(branches[step], value)) goals.push(goal);
      value = this.valueBehind(this.graph.gateOf(branches[step]), value);
    }
    for (const goal of this.endGoals(branches[branches.length - 1])) goals.push(goal);
    return goals;
  }

  /** A target for each of some faults. */
  targetsOf(list: PathList, members: Int32Array): TargetList {
    const requiredStart = new Int32Array(members.length + 1);
    members.forEach(
      (fault, target) => (requiredStart[target + 1] = requiredStart[target] + this.goalsOf(list.at(fault)).length),
    );
    const required = new Int32Array(requiredStart[members.length]);
    members.forEach((fault, target) => required.set(this.goalsOf(list.at(fault)), requiredStart[target]));
    return {
      count: members.length,
      siteStart: new Int32Array(members.length + 1),
      sites: new Int32Array(),
      requiredStart,
      required,
    };
  }
}
