import type { Line } from '@core/netlist';

/** The paths that pass one line of each step, in this order. The first step holds sources, and the last the ends. */
export interface PathSet {
  /** What the user knows it by. Several sets may share a name. */
  readonly name: string;
  /** Only for this edge at the source. Default: both. */
  readonly edge?: 'rise' | 'fall';
  readonly steps: readonly (readonly Line[])[];
}

/** How many steps of each set that is still possible a part of a path has passed. */
type Progress = readonly (readonly [set: number, passed: number])[];

/**
 * Tells which of some sets a path belongs to, from its lines one by one: each stem and each branch, by its pin's own
 * number. Parts of paths that are alike to all the sets have the same state, so whole bundles can be followed at once.
 */
export class PathMatcher {
  /** The state of a path that can be in no set. */
  static readonly NONE = 0;
  readonly #sets: readonly PathSet[];
  readonly #steps: readonly (readonly ReadonlySet<Line>[])[];
  readonly #starting = new Map<Line, number[]>();
  readonly #marked = new Set<Line>();
  readonly #states: Progress[] = [[]];
  readonly #ids = new Map([['', PathMatcher.NONE]]);
  readonly #moves = [new Map<Line, number>()];

  constructor(sets: readonly PathSet[]) {
    this.#sets = sets;
    this.#steps = sets.map(({ steps }) => steps.map((lines) => new Set(lines)));
    this.#steps.forEach(([first, ...later], set) => {
      for (const line of first) if (!this.#starting.get(line)?.push(set)) this.#starting.set(line, [set]);
      for (const lines of later) for (const line of lines) this.#marked.add(line);
    });
  }

  /** The state behind a path's first line, where its edge leaves the value `from`. */
  start(line: Line, from?: number): number {
    const other = ['fall', 'rise'][from ?? -1] as string | undefined;
    const sets = (this.#starting.get(line) ?? []).filter((set) => !other || this.#sets[set].edge !== other);
    return this.#move(
      sets.map((set) => [set, 0]),
      line,
    );
  }

  advance(state: number, line: Line): number {
    if (!this.#marked.has(line)) return state;
    const next = this.#moves[state].get(line) ?? this.#move(this.#states[state], line);
    this.#moves[state].set(line, next);
    return next;
  }

  /** The sets, by their indices, of a whole path that ends in this state. */
  matches(state: number): number[] {
    return this.#states[state].flatMap(([set, passed]) => (passed === this.#steps[set].length ? [set] : []));
  }

  #move(progress: Progress, line: Line): number {
    const moved = progress.map(([set, passed]) => {
      while (this.#steps[set].at(passed)?.has(line)) passed++;
      return [set, passed] as const;
    });
    const key = moved.join(' ');
    const state = this.#ids.get(key) ?? this.#states.length;
    if (state === this.#states.length) {
      this.#ids.set(key, state);
      this.#states.push(moved);
      this.#moves.push(new Map());
    }
    return state;
  }
}
