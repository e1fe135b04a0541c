// Tests that exercise false paths fail chips that work. Yoshikawa, "Studies on design for delay testability and
// over-testing reduction for delay faults", chapter 4, section 4.
import type { TransitionOptions } from '@atpg/transition';
import { LAUNCH, twoFrames, type TwoFrames } from '@atpg/transition/internal';
import { Sensitization } from '@core/faults';
import { lineNet, linePin, type Line } from '@core/netlist';
import type { Test, TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import type { FalsePaths } from './false-paths.js';
import { GoalBuilder, type Goal } from './goals.js';
import type { PathGraph } from './graph.js';
import { sideGoals } from './side-goals.js';

/** Some false paths to one end, and the goal that one of them is sensitized at least non-robustly. */
export interface Exercise {
  readonly end: Line;
  readonly sets: readonly number[];
  readonly goal: Goal;
}

export function exerciseGoals(goals: GoalBuilder, graph: PathGraph, falsePaths: FalsePaths): Exercise[] {
  const { netlist } = graph;
  const arrivals = graph.branches.map(() => new Map<number, Goal[]>());
  const arrive = (net: number, state: number, goal: Goal): void => {
    if (!arrivals[net].get(state)?.push(goal)) arrivals[net].set(state, [goal]);
  };
  for (const source of graph.sources)
    for (const from of [0, 1])
      arrive(
        source,
        falsePaths.matcher.start(source, from),
        goals.all([goals.before(source, from), goals.after(source, 1 - from)]),
      );
  const exercises: Exercise[] = [];
  arrivals.forEach((states, net) => {
    for (const [state, ways] of states) {
      const goal = goals.any(ways);
      for (const branch of graph.branches[net].filter((each) => falsePaths.leadsTo('false', state, each))) {
        const [gate, next] = [graph.gateOf(branch), falsePaths.behind(state, branch)];
        if (gate < 0) exercises.push({ end: branch, sets: falsePaths.matcher.matches(next), goal });
        else
          arrive(
            gate,
            next,
            goals.all([goal, ...sideGoals(goals, netlist, linePin(netlist, branch), 0, Sensitization.NonRobust)]),
          );
      }
    }
  });
  return exercises;
}

/** For each source, the goals that every other port keeps its value. */
export function singlePortGoals(goals: GoalBuilder, ports: readonly (readonly number[])[]): Map<number, Goal[]> {
  const keeps = (net: number): Goal =>
    goals.any([0, 1].map((value) => goals.all([goals.before(net, value), goals.after(net, value)])));
  const others = goals.allButOne(ports.map((nets) => goals.all(nets.map(keeps))));
  return new Map(ports.flatMap((nets, port) => nets.map((net) => [net, others[port]])));
}

/** Finds the false paths that tests of an enhanced launch exercise: they send an edge along one, and compare its end. */
export class FalsePathMonitor {
  readonly #graph: PathGraph;
  readonly #frames: TwoFrames;
  readonly #exercises: readonly Exercise[];
  readonly #kernel: Kernel;
  readonly #scanned: Int32Array;

  constructor(graph: PathGraph, falsePaths: FalsePaths, options: TransitionOptions) {
    let exercises: Exercise[] = [];
    this.#graph = graph;
    this.#scanned = options.scanned ?? graph.netlist.flipFlops;
    this.#frames = twoFrames(graph.netlist, options, (unrolling) => {
      exercises = exerciseGoals(new GoalBuilder(graph.netlist, unrolling), graph, falsePaths);
    });
    const { ids, netlist } = this.#frames.model;
    this.#exercises = exercises.map(({ goal, ...rest }) => ({ ...rest, goal: 2 * ids[goal >> 1] + (goal & 1) }));
    this.#kernel = new Kernel(netlist, { threeValued: true });
  }

  /** The same tests, but they compare no end to which they sensitize a false path. */
  mask(set: TestSet): TestSet {
    const found = this.#inspect(set);
    const tests = set.tests.map(([launch, capture], test): Test => {
      const expected = { outputs: Array.from(capture.outputs), capture: Array.from(capture.capture) };
      for (const { column, position } of found[test]) expected[column][position] = 'X';
      return [launch, { ...capture, outputs: expected.outputs.join(''), capture: expected.capture.join('') }];
    });
    return { ...set, tests };
  }

  /** For each test, the sets that it exercises. */
  exercised(set: TestSet): number[][] {
    return this.#inspect(set).map((found, test) =>
      found.flatMap(({ column, position, sets }) => (set.tests[test][1][column][position] === 'X' ? [] : sets)),
    );
  }

  #inspect({ tests }: TestSet): { column: 'outputs' | 'capture'; position: number; sets: readonly number[] }[][] {
    const { netlist } = this.#graph;
    const [inputs, loads] = [netlist.inputs, this.#scanned].map(
      (nets) => new Map(Array.from(nets, (net, position) => [net, position])),
    );
    const places = this.#exercises.map(({ end, sets, goal }) => {
      const pin = linePin(netlist, end);
      const position = pin < 0 ? netlist.outputIndex[lineNet(netlist, end)] : (loads.get(netlist.pinGate[pin]) ?? -1);
      return { column: pin < 0 ? ('outputs' as const) : ('capture' as const), position, sets, goal };
    });
    const vectorOf = (test: Test): string =>
      this.#frames.model.inputs
        .map(({ net, time }) => {
          const cycle = test[time === LAUNCH ? 0 : 1];
          return inputs.has(net) ? cycle.inputs[inputs.get(net) ?? 0] : cycle.load[loads.get(net) ?? 0];
        })
        .join('');
    const kernel = this.#kernel;
    return tests.map((_, test) => {
      if (test % kernel.lanes === 0) {
        kernel.apply(tests.slice(test, test + kernel.lanes).map(vectorOf));
        kernel.simulate();
      }
      return places.filter(({ goal }) => kernel.value(goal >> 1, test % kernel.lanes) === String(goal & 1));
    });
  }
}
