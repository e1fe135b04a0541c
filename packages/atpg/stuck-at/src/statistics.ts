/** What one phase of the engine did, in all the turns that it had. All of it is the same on every machine. */
export interface PhaseStatistics {
  readonly name: string;
  /** The targets that it found a first test for, and those that it proved to have none. */
  readonly detected: number;
  readonly untestable: number;
  /** The tests in the set when it last ended. */
  readonly tests: number;
  /** The values that its searches implied and the gates that they visited. Simulation and CaDiCaL are not counted. */
  readonly steps: number;
  readonly conflicts: number;
}

const COUNTS = ['detected', 'untestable', 'steps', 'conflicts'] as const;

/** Keeps a run's totals, and books them to its phases. */
export class Accounts {
  readonly totals = { detected: 0, untestable: 0, steps: 0, conflicts: 0 };
  /** The current one, or the empty string between two. */
  phase = '';
  readonly #phases = new Map<string, PhaseStatistics>();
  #booked = { ...this.totals };

  /** In the order in which they began. */
  get phases(): PhaseStatistics[] {
    return [...this.#phases.values()];
  }

  /** Books all that has happened to the current phase, goes on to another, and returns the one that it leaves. */
  enter(next: string, tests: number): string {
    const { phase: name, totals } = this;
    const counts = { ...totals };
    for (const key of COUNTS) counts[key] += (this.#phases.get(name)?.[key] ?? 0) - this.#booked[key];
    if (name !== '') this.#phases.set(name, { name, ...counts, tests });
    this.#booked = { ...totals };
    this.phase = next;
    return name;
  }
}
