// Which vectors meet which targets.
import { OpenTargets } from '@sim/fault/internal';
import type { Kernel } from '@sim/kernel';
import type { Detection } from '@sim/kernel/internal';

export const MANY = 6;
/** A tally is a count of vectors, up to `MANY`, plus this times the last of them. */
const TALLY = 8;

interface Request {
  readonly targets: Int32Array;
  readonly vectors: readonly string[];
}

/** For each target, the first vector that meets it, or −1. */
export function findFirst({ wide: kernel }: { wide: Kernel }, { targets, vectors }: Request): Int32Array {
  const open = new OpenTargets(kernel, targets);
  const first = new Int32Array(kernel.byRegion.length).fill(-1);
  for (let start = 0; start < vectors.length && open.count > 0; start += kernel.lanes) {
    kernel.apply(vectors.slice(start, start + kernel.lanes));
    open.simulateAndDrop((target, lane) => (first[target] = start + lane));
  }
  return targets.map((target) => first[target]);
}

/** A tally for each target. */
export function countEach(
  { wide: kernel }: { wide: Kernel },
  { targets, vectors, method }: Request & { method?: Detection },
): Int32Array {
  const open = new OpenTargets(kernel, targets);
  const tallies = new Int32Array(kernel.byRegion.length);
  for (let start = 0; start < vectors.length; start += kernel.lanes) {
    kernel.apply(vectors.slice(start, start + kernel.lanes));
    open.simulate((target, words, offset) => {
      let count = tallies[target] % TALLY;
      for (let word = 0; word < kernel.lanes / 32; word++)
        for (let lanes = words[offset + word]; lanes !== 0 && count < MANY; lanes &= lanes - 1)
          tallies[target] = ++count + TALLY * (start + 32 * word + 31 - Math.clz32(lanes & -lanes));
      if (count === MANY) open.drop(target);
    }, method);
  }
  return targets.map((target) => tallies[target]);
}

/** For each vector, those of the `targets` that it is the first to meet. */
export function byVector(
  targets: Int32Array,
  firstOf: (target: number, index: number) => number,
  vectors: number,
): number[][] {
  const lists = Array.from({ length: vectors }, (): number[] => []);
  targets.forEach((target, index) => firstOf(target, index) >= 0 && lists[firstOf(target, index)].push(target));
  return lists;
}

export const countOf = (tally: number): number => Math.max(0, tally) % TALLY;

/** The vector that alone meets a target, or −1. */
export const soleOf = (tally: number): number => (countOf(tally) === 1 ? Math.floor(tally / TALLY) : -1);
