// Shares the lanes of a kernel among tests of any lengths.
import type { Kernel } from '@sim/kernel';
import type { Effect } from './defect.js';
import type { Moment } from './placed-effects.js';
import type { PlannedCycle, TestPlan } from './test-plan.js';

export const LANES = 128;
export const WORDS = LANES / 32;
/** Fewer tests than this, of more cycles than that, are better simulated one at a time, with a defect in each lane. */
const [FEW_TESTS, FEW_CYCLES] = [16, 4];

/** Tests that are simulated side by side, the longest first. */
export interface Block {
  readonly tests: readonly number[];
  /** Every lane has the one test. */
  readonly isShared: boolean;
  readonly length: number;
}

export function blocksOf({ cycles }: TestPlan, tests: readonly number[]): Block[] {
  const sorted = tests.toSorted((a, b) => cycles[b].length - cycles[a].length);
  const blocks: Block[] = [];
  for (let start = 0; start < sorted.length; start += blocks[blocks.length - 1].tests.length) {
    const { length } = cycles[sorted[start]];
    const alike = sorted.slice(start, start + LANES).filter((test) => 2 * cycles[test].length >= length);
    const isShared = alike.length < FEW_TESTS && length > FEW_CYCLES;
    blocks.push({ tests: isShared ? alike.slice(0, 1) : alike, isShared, length });
  }
  return blocks;
}

/** Simulates a cycle in the fault-free circuit, which must have run the block's cycles before it. */
export function simulateCycle(kernel: Kernel, { cycles }: TestPlan, block: Block, cycle: number): void {
  const stimuli = block.tests.flatMap((test) => cycles[test].at(cycle)?.stimulus ?? []);
  if (cycle > 0) kernel.clock();
  if (block.isShared) kernel.applyToAll(stimuli[0]);
  else kernel.apply(stimuli);
  kernel.simulate();
}

/** One cycle of a block, with a row of lanes for each thing that a test can do in it. */
export class BlockCycle implements Moment {
  readonly running: Int32Array;
  readonly loading: Int32Array;
  readonly unloading: Int32Array;
  /** Those whose test goes through the codec. */
  readonly compressed: Int32Array;
  /** By the number of a short chain, from 1, those whose mask shows it. At 0 are all the compressed ones. */
  readonly showing: readonly Int32Array[];
  readonly #fast: Int32Array;
  readonly #atSpeed: Int32Array;

  constructor(
    { cycles, codec }: TestPlan,
    readonly block: Block,
    readonly cycle: number,
  ) {
    const row = (has: (own: PlannedCycle, next?: PlannedCycle) => boolean): Int32Array =>
      this.#row((test) => cycle < cycles[test].length && has(cycles[test][cycle], cycles[test].at(cycle + 1)));
    this.running = row(() => true);
    this.loading = row(({ loads }) => loads);
    this.unloading = row(({ unloads }) => unloads);
    this.compressed = row(({ mask }) => mask !== undefined);
    this.showing = Array.from({ length: codec ? codec.compactor.lastMask + 1 : 0 }, (_, chain) =>
      chain === 0 ? this.compressed : row(({ mask }) => mask === 0 || mask === chain),
    );
    this.#fast = row(({ isFast }) => isFast);
    this.#atSpeed = row(({ isFast }, next) => isFast || !!next?.isFast);
  }

  acting({ when, tests }: Effect, word: number): number {
    const lanes = (when === 'fast' ? this.#fast : when ? this.#atSpeed : this.running)[word];
    return tests ? lanes & this.#word((test) => tests[test] === 1, word) : lanes;
  }

  loaded(word: number): number {
    return this.loading[word];
  }

  #row(has: (test: number) => boolean): Int32Array {
    return new Int32Array(WORDS).map((_, word) => this.#word(has, word));
  }

  #word(has: (test: number) => boolean, word: number): number {
    const { tests, isShared } = this.block;
    if (isShared) return has(tests[0]) ? -1 : 0;
    let lanes = 0;
    for (let lane = 32 * word; lane < Math.min(tests.length, 32 * word + 32); lane++)
      if (has(tests[lane])) lanes |= 1 << lane;
    return lanes;
  }
}
