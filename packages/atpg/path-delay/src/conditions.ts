import { twoFrames, type TransitionOptions, type TwoFrames } from '@atpg/transition';
import { Sensitization, type PathFault, type PathList, type TargetList } from '@core/faults';
import { controllingValue, isInverting, isParity, isSource, type Line, type Netlist } from '@core/netlist';
import { GoalBuilder, type Goal } from './goals.js';
import type { PathGraph } from './graph.js';

/** The final value of a path's own line behind a parity gate, where the side inputs decide it. */
export const EITHER = 2;

const NO_GOALS: readonly Goal[] = [];

/** What the side inputs of a gate must do for an edge on one pin, which ends at `value`. */
export function sideGoals(
  goals: GoalBuilder,
  netlist: Netlist,
  pin: number,
  value: number,
  kind: Sensitization,
): Goal[] {
  const { types, pinGate, fanin, faninStart } = netlist;
  const gate = pinGate[pin];
  const sides = [...netlist.faninOf(gate)].filter((_, index) => faninStart[gate] + index !== pin);
  if (isParity(types[gate])) {
    if (kind === Sensitization.Robust)
      return sides.map((side) => goals.any([0, 1].map((bit) => goals.steady(side, bit))));
    return sides.map((side) => goals.any([0, 1].map((bit) => goals.after(side, bit))));
  }
  const passing = 1 - controllingValue(types[gate]);
  const open = sides.map((side) => goals.after(side, passing));
  if (kind === Sensitization.NonRobust || value === passing || sides.length === 0) return open;
  const closing =
    kind === Sensitization.Robust
      ? sides.map((side) => goals.steady(side, passing))
      : sides.map((side, index) => goals.any([open[index], goals.before(side, passing)]));
  if (value !== EITHER) return closing;
  const [opens, closes] = [passing, 1 - passing].map((bit) => goals.after(fanin[pin], bit));
  return kind === Sensitization.Robust
    ? [...open, goals.any([opens, goals.all(closing)])]
    : [goals.any([goals.all(open), goals.all([closes, ...closing])])];
}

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

  constructor(graph: PathGraph, kind: Sensitization, options: TransitionOptions) {
    const { netlist } = graph;
    const { size, types, fanin, faninStart } = netlist;
    const sides = new Array<Goal[] | undefined>(3 * fanin.length).fill(undefined);
    this.graph = graph;
    this.kind = kind;
    this.frames = twoFrames(netlist, options, (unrolling) => {
      const goals = new GoalBuilder(netlist, unrolling);
      const behindParity = new Uint8Array(size);
      for (const source of graph.sources)
        for (const from of [0, 1])
          this.#launches.set(2 * source + from, [goals.after(source, 1 - from), goals.before(source, from)]);
      for (let gate = 0; gate < size; gate++) {
        if (isSource(types[gate]) || graph.remaining[gate] === -Infinity) continue;
        for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
          behindParity[gate] |= behindParity[fanin[pin]] | Number(isParity(types[gate]));
          for (let value = 0; value < 2 + behindParity[fanin[pin]]; value++)
            sides[3 * pin + value] = sideGoals(goals, netlist, pin, value, kind);
        }
      }
    });
    const { ids } = this.frames.model;
    for (const goals of [...sides, ...this.#launches.values()])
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

  /** The value that an edge ends at behind a gate. */
  valueBehind(gate: number, value: number): number {
    const type = this.graph.netlist.types[gate];
    return value === EITHER || isParity(type) ? EITHER : value ^ Number(isInverting(type));
  }

  goalsOf({ source, from, branches }: PathFault): Goal[] {
    const goals = [...this.launchGoals(source, from)];
    for (let step = 0, value = 1 - from; step < branches.length - 1; step++) {
      for (const goal of this.sideGoals(branches[step], value)) goals.push(goal);
      value = this.valueBehind(this.graph.gateOf(branches[step]), value);
    }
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
