import type { TargetList } from '@core/faults';
import { BlockageExplainer } from './blockage.js';
import type { SearchCircuit } from './circuit.js';
import { FaultyCircuit } from './faulty-circuit.js';
import { Frontier } from './frontier.js';
import type { Implications } from './implications.js';
import { Justification, Justifier } from './justifier.js';
import { ConflictLearner, Recovery } from './learning.js';
import { NecessaryValues } from './necessary.js';
import { PathPlanner } from './path-planner.js';
import { CUBE_LEVEL, FAILS, LONG_WALK, NONE, OPEN, PARITY } from './codes.js';

export enum Outcome {
  Met,
  /** No vector within the cube meets the target. For an empty cube, that proves it untestable. */
  Impossible,
  GaveUp,
}

const SITES_TRIED = 2;
const CONFLICTS_FOR_ONE_SITE = 30;

enum Step {
  Done,
  Conflict,
  /** There was no path to sensitize, or an objective was ruled out. */
  Stuck,
}

/**
 * Searches for the input values that meet one target within the current cube. This is PODEM (Goel, 1981) with forward
 * and backward implication, and two additions: the side inputs of a whole path are assumed before any is justified,
 * and a conflict is learnt from, so the search jumps back to its cause.
 */
export class TargetSearch {
  /** After a success, it has the input values and the conditions that were found. */
  readonly justifier: Justifier;
  /** For a loose cube, the values that its targets rest on. Every search justifies them anew. */
  conditions: Set<number> | undefined;
  readonly #targets: TargetList;
  readonly #circuit: SearchCircuit;
  readonly #implications: Implications;
  readonly #necessary: NecessaryValues;
  readonly #learner: ConflictLearner;
  readonly #faulty: FaultyCircuit;
  readonly #planner: PathPlanner;
  readonly #frontier: Frontier;
  readonly #explainer: BlockageExplainer;
  /** For each target, the literal that last ruled it out and is likely to again, and its region's root once known. */
  readonly #obstacles: Int32Array;
  readonly #roots: Int32Array;

  constructor(circuit: SearchCircuit, targets: TargetList) {
    const faulty = (this.#faulty = new FaultyCircuit(circuit));
    this.justifier = new Justifier(circuit, faulty);
    this.#targets = targets;
    this.#circuit = circuit;
    this.#implications = circuit.implications;
    this.#necessary = new NecessaryValues(circuit, targets);
    this.#learner = new ConflictLearner(circuit.implications);
    this.#planner = new PathPlanner(circuit);
    this.#frontier = new Frontier(circuit, faulty);
    this.#explainer = new BlockageExplainer(circuit, faulty);
    this.#obstacles = new Int32Array(targets.count);
    this.#roots = new Int32Array(targets.count).fill(NONE);
  }

  /** Steps taken so far: a measure of time that is the same on every machine. */
  get work(): number {
    return (
      this.#implications.work + this.#necessary.work + this.#faulty.work + this.#planner.work + this.justifier.work
    );
  }

  /** Empties the cube. */
  clear(): void {
    this.#implications.clear();
    this.#planner.clear();
  }

  /** A quick test with no implication. It turns away most targets that the cube rules out, and a few that it does not. */
  isPromising(target: number): boolean {
    if (this.#hasSeveralSites(target)) return this.#openSites(target).length > 0;
    if (this.#implications.state[this.#obstacles[target]] === FAILS) return false;
    if (this.#roots[target] !== NONE && this.#planner.isCutOff(this.#roots[target])) return false;
    if (!this.#necessary.collect(target)) {
      this.#obstacles[target] = this.#necessary.obstacle;
      return false;
    }
    const root = (this.#roots[target] = this.#necessary.root);
    return root === NONE || this.#planner.plan(root) >= 0;
  }

  /** Gives up after so many conflicts. The cube is left as it was. */
  attempt(target: number, conflicts: number): Outcome {
    if (this.#hasSeveralSites(target)) {
      // Most such targets are met through one site, whose path is far quicker to find than a way through all their cones.
      for (const site of this.#openSites(target))
        if (this.#attemptThrough(target, site, Math.min(conflicts, CONFLICTS_FOR_ONE_SITE)) === Outcome.Met)
          return Outcome.Met;
      if (conflicts < CONFLICTS_FOR_ONE_SITE) return Outcome.GaveUp;
    }
    return this.#attemptThrough(target, NONE, conflicts);
  }

  #hasSeveralSites(target: number): boolean {
    return this.#targets.siteStart[target + 1] - this.#targets.siteStart[target] > 1;
  }

  /** A few of a target's sites that the cube leaves a path for. */
  #openSites(target: number): number[] {
    const { siteStart } = this.#targets;
    const open: number[] = [];
    for (let site = siteStart[target + 1] - 1; site >= siteStart[target] && open.length < SITES_TRIED; site--) {
      if (!this.#necessary.collect(target, site)) continue;
      if (this.#necessary.root === NONE || this.#planner.plan(this.#necessary.root) >= 0) open.push(site);
    }
    return open;
  }

  #attemptThrough(target: number, site: number, conflicts: number): Outcome {
    if (!this.#necessary.collect(target, site)) return Outcome.Impossible;
    this.#implications.openLevel();
    const outcome = this.#necessary.assume() ? this.#search(target, conflicts) : Outcome.Impossible;
    this.#implications.undoTo(CUBE_LEVEL);
    this.#implications.clauses.endSearch();
    return outcome;
  }

  /** Justifies a target that the current values meet already. */
  retrace(target: number): void {
    this.#inject(target);
    const observed = this.#faulty.trace(false);
    const shown = observed !== NONE || this.#faulty.sites.length === 0;
    if (!shown || this.#justify(target, observed) !== Justification.Complete)
      throw new Error(`the vector does not meet target ${target}`);
  }

  #inject(target: number): void {
    const { siteStart, sites } = this.#targets;
    this.#faulty.inject(sites.subarray(siteStart[target], siteStart[target + 1]));
    this.justifier.cone = this.conditions && this.#faulty.cone();
  }

  #search(target: number, conflicts: number): Outcome {
    const faulty = this.#faulty;
    this.#inject(target);
    // Single paths are tried until one proves masked. From then on, the objectives come from a full trace.
    let singlePath = this.#necessary.root !== NONE;
    let sensitized = false;
    let objectives: number[] | undefined;
    for (;;) {
      let step = Step.Done;
      let blocked = false;
      if (!sensitized) step = singlePath ? this.#sensitizePath() : objectives ? this.#pursue(objectives) : Step.Stuck;
      if (step !== Step.Conflict) {
        let observed = step === Step.Done ? faulty.trace(false) : NONE;
        if (observed === NONE && faulty.sites.length > 0) {
          if (step === Step.Done) singlePath = false;
          observed = faulty.trace(true);
        }
        if (observed !== NONE || faulty.sites.length === 0) {
          const { level } = this.#implications;
          const justification = this.#justify(target, observed);
          if (justification === Justification.Complete) return Outcome.Met;
          if (this.#implications.level === level) return Outcome.GaveUp;
          step = justification === Justification.Conflict ? Step.Conflict : Step.Done;
        } else {
          objectives = this.#frontier.objectives();
          if (objectives?.length === 0) return Outcome.GaveUp;
          blocked = !objectives;
          step = objectives ? this.#pursue(objectives) : Step.Conflict;
        }
      }
      sensitized = step !== Step.Conflict;
      if (sensitized) continue;

      let recovery = blocked ? this.#learner.fromBlockage(this.#explainer.explain()) : this.#learner.fromConflict();
      while (recovery === Recovery.Resumed && !this.#implications.propagate()) {
        recovery = this.#learner.fromConflict();
        conflicts--;
      }
      if (recovery === Recovery.Refuted) return Outcome.Impossible;
      if (recovery === Recovery.OutOfRoom || --conflicts < 0) return Outcome.GaveUp;
    }
  }

  #sensitizePath(): Step {
    const { netlist, kinds } = this.#circuit;
    const { faninStart, fanin } = netlist;
    for (;;) {
      let gate = this.#planner.plan(this.#necessary.root);
      if (gate < 0) return Step.Stuck;
      const goals: number[] = [];
      for (let via = this.#planner.pinInto(gate); via >= 0; gate = fanin[via], via = this.#planner.pinInto(gate)) {
        for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
          if (pin !== via) goals.push(kinds[gate] === PARITY ? ~fanin[pin] : 2 * fanin[pin] + 1 - kinds[gate]);
        }
      }
      for (const net of this.#necessary.parityInputs) goals.push(~net);
      const { level } = this.#implications;
      const step = this.#pursue(goals.reverse());
      if (step !== Step.Stuck || this.#implications.level === level) return step;
    }
  }

  /** Decides each open goal in turn: 2 × net + value, or the complement of a net that may have either value. */
  #pursue(goals: readonly number[]): Step {
    const circuit = this.#circuit;
    const implications = this.#implications;
    // With the same values on so many side inputs of parity gates, each vector would meet only a few of their faults.
    const varies = goals.length > LONG_WALK;
    for (const goal of goals) {
      const literal =
        circuit.literals[goal >= 0 ? goal : varies ? circuit.variedValue(~goal) : circuit.easierValue(~goal)];
      if (implications.state[literal] === FAILS) return Step.Stuck;
      if (implications.state[literal] === OPEN && !implications.decide(literal)) return Step.Conflict;
    }
    return Step.Done;
  }

  #justify(target: number, observed: number): Justification {
    const { requiredStart, required } = this.#targets;
    const justifier = this.justifier;
    justifier.begin();
    for (const goal of this.conditions ?? []) justifier.needGood(goal >> 1);
    if (observed !== NONE) justifier.needDifference(observed);
    for (let i = requiredStart[target]; i < requiredStart[target + 1]; i++) justifier.needCondition(required[i] >> 1);
    return justifier.run();
  }
}
