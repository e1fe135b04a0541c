import type { Budget } from '@core/execution';
import { coverExactly, coverGreedily, independentGroups, type Cover, type Sets } from './cover.js';

/** Finds some of the sets that the marked elements miss, and at least one if there are any. */
export type MissedSets = (taken: Uint8Array) => number[][];

export interface Limits {
  /** How often the sets found so far are solved exactly. */
  readonly rounds: number;
  /** The nodes of branch and bound in each solve. */
  readonly nodes: number;
  /** No round begins once the sets that were solved have had this many elements in all. */
  readonly work: number;
}

/** A family of sets that is too large to list, and the part of it that has come to light. */
class LazySets {
  /** The elements that are sets by themselves. */
  readonly forced = new Set<number>();
  readonly #known = new Map<string, number[]>();
  readonly #size: number;
  readonly #findMissed: MissedSets;

  constructor(size: number, findMissed: MissedSets) {
    this.#size = size;
    this.#findMissed = findMissed;
  }

  /** The known sets that no forced element hits. */
  get open(): Sets {
    return [...this.#known.values()].filter((set) => !set.some((element) => this.forced.has(element)));
  }

  /** Adds to some elements until they hit every set, and keeps the sets that it meets on the way. */
  async complete(elements: Iterable<number>, budget: Budget): Promise<number[]> {
    const taken = new Uint8Array(this.#size);
    for (const element of [...this.forced, ...elements]) taken[element] = 1;
    for (let missed = this.#missedBy(taken); missed.length > 0; missed = this.#missedBy(taken)) {
      // Without time, any valid answer will do.
      const more = (await budget.proceed()) ? coverGreedily(missed) : missed.flat();
      for (const element of more) taken[element] = 1;
    }
    return [...taken.keys()].filter((element) => taken[element] === 1);
  }

  /** Drops each element that the others can do without. */
  async prune(elements: readonly number[], budget: Budget): Promise<number[]> {
    const taken = new Uint8Array(this.#size);
    for (const element of elements) taken[element] = 1;
    const { open } = this;
    for (const element of elements) {
      if (this.forced.has(element) || !(await budget.proceed())) continue;
      taken[element] = 0;
      if (open.some((set) => set.every((each) => taken[each] === 0)) || this.#missedBy(taken).length > 0)
        taken[element] = 1;
    }
    return elements.filter((element) => taken[element] === 1);
  }

  #missedBy(taken: Uint8Array): Sets {
    const found = this.#findMissed(taken);
    // The smallest sets bind most, and hitting them hits most of the others.
    const least = found.reduce((size, { length }) => Math.min(size, length), Infinity);
    const smallest = found.filter(({ length }) => length === least);
    const missed = new Map(smallest.map((set) => [set.sort((a, b) => a - b).join(), set]));
    for (const [key, set] of missed) {
      if (set.length === 1) this.forced.add(set[0]);
      else this.#known.set(key, set);
    }
    return [...missed.values()];
  }
}

/**
 * A minimum hitting set, with lazy constraints. The optimum for the known sets is a lower bound; completing it gives an
 * upper bound, and the sets for the next round. It ends when the two meet, or at a limit.
 */
export async function findHittingSet(
  size: number,
  findMissed: MissedSets,
  { rounds, nodes, work }: Limits,
  budget: Budget,
): Promise<Cover> {
  const sets = new LazySets(size, findMissed);
  let best = await sets.complete([], budget);
  let lowerBound = sets.forced.size;
  // Most groups are the same from one round to the next.
  const solved = new Map<string, Cover>();
  for (
    let round = 0, spent = 0;
    round < rounds && spent < work && lowerBound < best.length && (await budget.proceed());
    round++
  ) {
    const covers: Cover[] = [];
    for (const group of independentGroups(sets.open)) {
      const key = group.join(';');
      const cover = solved.get(key) ?? (await coverExactly(group, nodes, budget));
      if (!solved.has(key) && cover.searched) spent += group.flat().length;
      solved.set(key, cover);
      covers.push(cover);
    }
    const bound = covers.reduce((sum, cover) => sum + cover.lowerBound, sets.forced.size);
    lowerBound = Math.max(lowerBound, bound);
    const completed = await sets.complete(
      covers.flatMap(({ elements }) => elements),
      budget,
    );
    if (completed.length < best.length) best = completed;
  }
  return { elements: lowerBound < best.length ? await sets.prune(best, budget) : best, lowerBound };
}
