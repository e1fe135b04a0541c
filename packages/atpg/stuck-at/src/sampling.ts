// The task that rates targets by random vectors.
import type { Budget } from '@core/execution';
import { OpenTargets } from '@sim/fault/internal';
import type { Solver } from './solver.js';

/** Once so many random vectors have met a target, its rate is known well enough. */
const ENOUGH_HITS = 16;
/** Counts of hits are given with the blocks that they took, as hits × this + blocks. */
export const BLOCKS = 64;

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** How often random vectors meet each target. */
export async function sampleTargets(
  { wide, random, limits, emptyCube, targets: { count } }: Solver,
  { targets }: { targets: Int32Array },
  budget: Budget,
): Promise<Int32Array> {
  const open = new OpenTargets(wide, targets);
  const [hits, blocks] = [new Int32Array(count), new Uint8Array(count).fill(limits.rankingBlocks)];
  for (let block = 1; block <= limits.rankingBlocks && (await budget.proceed()); block++) {
    wide.applyFilled(emptyCube, random);
    open.simulate((target, words, offset) => {
      for (let word = 0; word < wide.lanes / 32; word++) hits[target] += bitCount(words[offset + word]);
      if (hits[target] < ENOUGH_HITS) return;
      blocks[target] = block;
      open.drop(target);
    }, limits.ranking);
  }
  return targets.map((target) => hits[target] * BLOCKS + blocks[target]);
}
