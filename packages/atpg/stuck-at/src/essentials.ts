import { OpenTargets } from '@sim/fault';
import type { Kernel } from '@sim/kernel';

/** For each vector, the targets that it is the first to meet. */
export function firstMet(
  kernel: Kernel,
  count: number,
  vectors: readonly string[],
  include: (target: number) => boolean,
): number[][] {
  const open = new OpenTargets(kernel, count, include);
  const met = vectors.map((): number[] => []);
  for (let start = 0; start < vectors.length && open.count > 0; start += kernel.lanes) {
    kernel.apply(vectors.slice(start, start + kernel.lanes));
    open.simulateAndDrop((target, lane) => met[start + lane].push(target));
  }
  return met;
}

export interface Detections {
  /** How many vectors meet each target, up to `MANY`. */
  readonly counts: Uint8Array;
  /** For each vector, how many targets it alone meets. */
  readonly essentials: Int32Array;
}

export const MANY = 6;

export function countDetections(
  kernel: Kernel,
  count: number,
  vectors: readonly string[],
  include: (target: number) => boolean,
): Detections {
  const open = new OpenTargets(kernel, count, include);
  const counts = new Uint8Array(count);
  const lastVector = new Int32Array(count);
  for (let start = 0; start < vectors.length; start += kernel.lanes) {
    kernel.apply(vectors.slice(start, start + kernel.lanes));
    open.simulate((target, words, offset) => {
      for (let word = 0; word < kernel.lanes / 32; word++) {
        for (let lanes = words[offset + word]; lanes !== 0 && counts[target] < MANY; lanes &= lanes - 1) {
          counts[target]++;
          lastVector[target] = start + 32 * word + 31 - Math.clz32(lanes & -lanes);
        }
      }
      if (counts[target] === MANY) open.drop(target);
    });
  }
  const essentials = new Int32Array(vectors.length);
  counts.forEach((vectorCount, target) => vectorCount === 1 && essentials[lastVector[target]]++);
  return { counts, essentials };
}
