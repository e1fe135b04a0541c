// The task that rates targets by random vectors.
import { Random, type Budget } from '@core/execution';
import { bitCount, firstLane, OpenTargets } from '@sim/fault/internal';
import { Detection } from '@sim/kernel/internal';
import type { Solver } from './solver.js';

export const LANES = 512;
/** Once so many random vectors have met a target, its rate is known well enough. */
const ENOUGH_HITS = 16;

/** How a target fared among the random vectors: how many of so many blocks met it, and the first that did. */
export interface Sample {
  readonly hits: number;
  readonly blocks: number;
  readonly first: number;
}

/** There are at most 31 blocks. */
function packSample({ hits, blocks, first }: Sample): number {
  return (hits << 19) | (blocks << 14) | first;
}

export function unpackSample(word: number): Sample {
  return { hits: word >> 19, blocks: (word >> 14) & 31, first: word & 0x3fff };
}

/** A packed `Sample` for each target, from a block of random vectors for each seed. */
export async function sampleTargets(
  { wide, emptyCube, targets: { count } }: Solver,
  { targets, seeds }: { targets: Int32Array; seeds: readonly number[] },
  budget: Budget,
): Promise<Int32Array> {
  const open = new OpenTargets(wide, targets);
  const [hits, firsts, blocks] = [
    new Uint16Array(count),
    new Uint16Array(count),
    new Uint8Array(count).fill(seeds.length),
  ];
  for (let block = 0; block < seeds.length && (await budget.proceed()); block++) {
    wide.applyFilled(emptyCube, new Random(seeds[block]));
    open.simulate((target, words, offset) => {
      if (hits[target] === 0) firsts[target] = block * LANES + firstLane(words, offset);
      for (let word = 0; word < LANES / 32; word++) hits[target] += bitCount(words[offset + word]);
      if (hits[target] < ENOUGH_HITS) return;
      blocks[target] = block + 1;
      open.drop(target);
    }, Detection.Screened);
  }
  return targets.map((target) => packSample({ hits: hits[target], blocks: blocks[target], first: firsts[target] }));
}
