import type { Budget } from '@core/execution';
import { packTargets } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { CONFLICTS_BEFORE_SAT } from './effort.js';
import { solveBySat } from './sat-search.js';
import { SearchCircuit } from './search/circuit.js';
import { FAILS } from './search/codes.js';
import { Outcome, TargetSearch } from './search/target-search.js';

/** The engine for a caller that requires values one after the other, and takes them back. A goal is 2 × net + value. */
export class ValueSearch {
  readonly #circuit: SearchCircuit;
  readonly #search: TargetSearch;
  readonly #goals: number[] = [];
  /** For each goal, how many values were implied before it. */
  readonly #sizes: number[] = [];

  constructor(model: Netlist) {
    this.#circuit = new SearchCircuit(model);
    this.#search = new TargetSearch(this.#circuit, packTargets([{ sites: [] }]));
  }

  /** The number of goals. */
  get depth(): number {
    return this.#goals.length;
  }

  /** Whether implication has shown that a goal contradicts the present ones. */
  rulesOut(goal: number): boolean {
    return this.#circuit.implications.state[this.#circuit.literals[goal]] === FAILS;
  }

  /** Adds a goal. After `false`, which says that implication refutes it, `retreat` must come next. */
  require(goal: number): boolean {
    const { implications, literals } = this.#circuit;
    this.#goals.push(goal);
    this.#sizes.push(implications.size);
    return implications.assume(literals[goal]) && implications.propagate();
  }

  /** Keeps only the first so many goals. */
  retreat(depth: number): void {
    if (depth >= this.#goals.length) return;
    this.#circuit.implications.truncate(this.#sizes[depth]);
    this.#goals.length = this.#sizes.length = depth;
    if (depth === 0) this.#search.clear();
  }

  /** Whether some vector meets all the goals, if a short search can tell. */
  check(): boolean | undefined {
    this.#search.conditions = new Set(this.#goals);
    const outcome = this.#search.attempt(0, CONFLICTS_BEFORE_SAT);
    return outcome === Outcome.GaveUp ? undefined : outcome === Outcome.Met;
  }

  /** The same by SAT, which gives up only when the budget ends. */
  async decide(budget: Budget): Promise<boolean | undefined> {
    const requires = this.#goals.map((goal) => ({ net: goal >> 1, value: (goal & 1) as 0 | 1 }));
    const { status } = await solveBySat(this.#circuit.netlist, packTargets([{ sites: [], requires }]), [0], { budget });
    return status === 'unknown' ? undefined : status === 'satisfiable';
  }
}
