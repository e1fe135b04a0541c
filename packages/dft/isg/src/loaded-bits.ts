import { countX, mergeCubes } from './state-cubes.js';

/** One way to share the state bits between the inputs and the generator. */
export interface BitSplit {
  readonly loaded: number[];
  readonly generated: number[];
  /** What the generator must produce: cubes over the generated bits, no two of them compatible. */
  readonly needed: string[];
}

/** Every subset is tried while that takes no more than about this many comparisons of cubes. */
const COMPARISONS = 2_000_000;
const MOST_SUBSETS = 1000;

export function project(cube: string, bits: readonly number[]): string {
  return bits.map((bit) => cube[bit]).join('');
}

function subsetCount(width: number, size: number): number {
  let count = 1;
  for (let taken = 0; taken < Math.min(size, width - size); taken++) count = (count * (width - taken)) / (taken + 1);
  return count;
}

function allSubsets(width: number, size: number): number[][] {
  let subsets: number[][] = [[]];
  for (let left = size; left > 0; left--) {
    subsets = subsets.flatMap((subset) => {
      const first = (subset.at(-1) ?? -1) + 1;
      return Array.from({ length: width - left + 1 - first }, (_, offset) => [...subset, first + offset]);
    });
  }
  return subsets;
}

/**
 * Two cubes can share a value once every bit in which they clash is loaded. This takes the bit that brings the most
 * pairs closest to that, and among equals the one that changes most, which would cost the generator most.
 */
function greedySubset(cubes: readonly string[], width: number, size: number): number[] {
  const bits = [...Array(width).keys()];
  const activity = new Float64Array(width);
  let clashes: number[][] = [];
  cubes.forEach((a, index) => {
    for (const b of cubes.slice(0, index)) {
      const clash = bits.filter((bit) => a[bit] !== b[bit] && a[bit] !== 'X' && b[bit] !== 'X');
      for (const bit of clash) activity[bit]++;
      if (clash.length <= size) clashes.push(clash);
    }
  });
  const free = new Set(bits);
  for (let left = size; left > 0; left--) {
    const gain = new Float64Array(width);
    for (const clash of clashes) for (const bit of clash) gain[bit] += 1 / clash.length ** 2;
    const chosen = [...free].reduce((a, b) => ((gain[b] - gain[a] || activity[b] - activity[a]) > 0 ? b : a));
    free.delete(chosen);
    clashes = clashes.map((clash) => clash.filter((bit) => bit !== chosen)).filter((clash) => clash.length < left);
  }
  return bits.filter((bit) => !free.has(bit));
}

/** Ways to load `size` of the `width` state bits, those that leave the generator the fewest values first. */
export function rankSplits(cubes: readonly string[], width: number, size: number): BitSplit[] {
  const affordable = Math.min(MOST_SUBSETS, COMPARISONS / cubes.length ** 2);
  const subsets =
    size === 0 || subsetCount(width, size) <= affordable ? allSubsets(width, size) : [greedySubset(cubes, width, size)];
  return subsets
    .map((loaded) => {
      const generated = [...Array(width).keys()].filter((bit) => !loaded.includes(bit));
      const projections = [...new Set(cubes.map((cube) => project(cube, generated)))];
      return { loaded, generated, needed: mergeCubes(projections.sort((a, b) => countX(a) - countX(b))) };
    })
    .sort((a, b) => a.needed.length - b.needed.length);
}
