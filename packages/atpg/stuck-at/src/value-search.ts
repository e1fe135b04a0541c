import type { Budget } from '@core/execution';
import { packTargets } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { CONFLICTS_BEFORE_SAT } from './effort.js';
import { solveBySat } from './sat-search.js';
import { searchGraphOf } from './search/graph.js';
import { instantiate, Outcome, type SearchInstance } from './search/instance.js';

/** This mirrors assembly/implications.ts. */
const FAILS = 2;

/** The engine for a caller that requires values one after the other, and takes them back. A goal is 2 × net + value. */
export class ValueSearch {
  readonly #model: Netlist;
  readonly #literals: Int32Array;
  readonly #search: SearchInstance;
  readonly #goals: number[] = [];
  /** For each goal, how many values were implied before it. */
  readonly #sizes: number[] = [];

  constructor(model: Netlist) {
    const graph = searchGraphOf(model, packTargets([{ sites: [] }]));
    this.#model = model;
    this.#literals = graph.literals;
    this.#search = instantiate(graph);
  }

  /** The number of goals. */
  get depth(): number {
    return this.#goals.length;
  }

  /** Whether implication has shown that a goal contradicts the present ones. */
  rulesOut(goal: number): boolean {
    return this.#search.state[this.#literals[goal]] === FAILS;
  }

  /** Adds a goal. After `false`, which says that implication refutes it, `retreat` must come next. */
  require(goal: number): boolean {
    const { run } = this.#search;
    this.#goals.push(goal);
    this.#sizes.push(run.valueCount());
    return run.assume(this.#literals[goal]) === 1 && run.propagate() === 1;
  }

  /** Keeps only the first so many goals. */
  retreat(depth: number): void {
    if (depth >= this.#goals.length) return;
    this.#search.run.truncate(this.#sizes[depth]);
    this.#goals.length = this.#sizes.length = depth;
    if (depth === 0) this.#search.run.clear(true, 0);
  }

  /** Whether some vector meets all the goals, if a short search can tell. */
  check(): boolean | undefined {
    const { run } = this.#search;
    run.beginCube(true);
    for (const goal of this.#goals) run.addCondition(this.#literals[goal]);
    const outcome = run.attempt(0, CONFLICTS_BEFORE_SAT, CONFLICTS_BEFORE_SAT);
    return outcome === Outcome.GaveUp ? undefined : outcome === Outcome.Met;
  }

  /** The same by SAT, which gives up only when the budget ends. */
  async decide(budget: Budget): Promise<boolean | undefined> {
    const requires = this.#goals.map((goal) => ({ net: goal >> 1, value: (goal & 1) as 0 | 1 }));
    const { status } = await solveBySat(this.#model, packTargets([{ sites: [], requires }]), [0], { budget });
    return status === 'unknown' ? undefined : status === 'satisfiable';
  }
}
