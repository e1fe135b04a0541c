// The task that looks for tests of hard targets near the tests of their neighbours.
import type { Budget, Random } from '@core/execution';
import { firstLane, OpenTargets } from '@sim/fault/internal';
import type { Kernel } from '@sim/kernel';
import type { Solver } from './solver.js';

/** A word of lanes has one parent. */
const WORD = 32;
const ONE = 0x31;
const SLICE = 64;
/** What it costs to simulate a hard target, in search steps. */
export const STEPS_PER_TARGET = 20;

/** A vector, and the targets that no earlier one met. */
export interface Find {
  readonly vector: string;
  readonly met: number[];
}

/** After `simulate`, drops the targets that the kernel's lanes meet. */
export function harvest(kernel: Kernel, open: OpenTargets): Find[] {
  const lanes = new Map<number, number[]>();
  kernel.detect(open.list, (target, words, offset) => {
    const lane = firstLane(words, offset);
    open.drop(target);
    if (!lanes.get(lane)?.push(target)) lanes.set(lane, [target]);
  });
  return Array.from(lanes, ([lane, met]) => ({ vector: kernel.stimulus(lane), met }));
}

/** A word in which each bit is set with a chance of 2^−`rarity`. */
function sparseWord(random: Random, rarity: number): number {
  let word = -1;
  for (let round = 0; round < rarity && word !== 0; round++) word &= random.word();
  return word;
}

/**
 * Fills one word of each row with children of a vector. Their bits flip at a rate that is drawn for the word. A run of
 * neighbouring inputs, which is often a bus, may also be drawn anew, with a bias to either value: weighted random patterns.
 */
function breed(rows: readonly Int32Array[], word: number, parent: string, random: Random): void {
  const scales = Math.ceil(Math.log2(rows.length + 1));
  const rarity = 2 + random.below(scales);
  const length = random.below(3) === 0 ? 0 : random.below(2 ** (1 + random.below(scales + 1)));
  const start = random.below(rows.length + length) - length;
  const [bias, towards] = [random.pick([1, 1, 2, 3, 5]), -random.below(2)];
  rows.forEach((row, position) => {
    const isDrawn = position >= start && position < start + length;
    const inherited = parent.charCodeAt(position) === ONE ? -1 : 0;
    row[word] = isDrawn ? towards ^ sparseWord(random, bias) : inherited ^ sparseWord(random, rarity);
  });
}

export interface Mutation {
  readonly targets: Int32Array;
  /** Targets that were hard to meet. */
  readonly scouts: Int32Array;
  readonly parents: readonly string[];
  /** The steps to spend, of which a block takes about one for each net. */
  readonly steps: number;
}

/**
 * A vector that meets a further target becomes a parent too.
 *
 * Deep in arithmetic, a rare vector opens the way for many faults at once, and all others show none. So a block is first
 * simulated with the scouts and a slice of the targets, and only if it meets one of those with all of them.
 */
export async function mutateVectors(solver: Solver, request: Mutation, budget: Budget): Promise<Find[]> {
  const { wide, random, emptyCube, netlist } = solver;
  const open = new OpenTargets(wide, request.targets);
  const rows = Array.from(emptyCube, () => new Int32Array(wide.lanes / WORD));
  const finds: Find[] = [];
  for (let spent = 0; spent < request.steps && open.count > 0 && (await budget.proceed());) {
    const isRandom = random.below(2) === 0;
    wide.applyFilled(emptyCube, random);
    for (let word = 0; word < wide.lanes / WORD && !isRandom; word++) {
      const parent = finds.length > 0 && random.below(2) ? random.pick(finds).vector : random.pick(request.parents);
      breed(rows, word, parent, random);
    }
    if (!isRandom) rows.forEach((row, position) => wide.applyRow(position, row));
    wide.simulate();
    let isLucky = open.count <= 2 * SLICE;
    const start = random.below(open.count);
    for (const targets of isLucky ? [] : [request.scouts, open.list.subarray(start, start + SLICE)])
      wide.detect(targets, () => (isLucky = true));
    if (isLucky) finds.push(...harvest(wide, open));
    spent += netlist.size / 2 + WORD * rows.length + STEPS_PER_TARGET * (isLucky ? open.count : 2 * SLICE);
  }
  return finds;
}
