// The task that makes one vector.
import type { Budget } from '@core/execution';
import { Detection, type DetectionListener } from '@sim/kernel/internal';
import { solveBySat } from './sat-search.js';
import { Outcome } from './search/target-search.js';
import type { Solver } from './solver.js';

/** A loose cube costs the square of its targets. */
const MOST_LOOSE_DUTIES = 100;

/** The targets that are still looked for, in the order of their regions, and what each is worth. */
export interface Wanted {
  readonly open: Int32Array;
  readonly weights: Float32Array;
}

export interface Order extends Wanted {
  /** What the vector must meet. Without a `witness` that does, it is one target, which is searched for. */
  readonly duty: readonly number[];
  readonly witness?: string;
  /** What it is offered then, in this order. */
  readonly candidates: Int32Array;
}

export type Built =
  /** `met` has open targets that the vector meets. It may meet a few more. */
  | { readonly status: 'built'; readonly vector: string; readonly met: Int32Array }
  | { readonly status: 'impossible' | 'stopped' };

/** Starts a cube for the duty. There is no result if that succeeds. */
async function startCube(
  { netlist, targets, cube, limits }: Solver,
  { duty, witness }: Order,
  budget: Budget,
): Promise<Built | undefined> {
  cube.clear(limits.looseWork > 0 && duty.length <= MOST_LOOSE_DUTIES ? 'loose' : 'fixed');
  let vector = witness;
  if (vector === undefined) {
    const outcome = cube.add(duty[0], limits.conflictsBeforeSat);
    if (outcome !== Outcome.GaveUp) return outcome === Outcome.Met ? undefined : { status: 'impossible' };
    const result = await solveBySat(netlist, targets, duty, { budget });
    if (result.status !== 'satisfiable') return { status: result.status === 'unknown' ? 'stopped' : 'impossible' };
    vector = result.vector;
  }
  cube.addFrom(vector, duty);
  return undefined;
}

/** Adds as many of the candidates to the cube as will fit, in their order, within the limits on work. */
function addCandidates({ cube, limits, netlist }: Solver, candidates: Int32Array): void {
  let next = 0;
  for (const end = cube.work + limits.looseWork; cube.isLoose && next < candidates.length;) {
    if (cube.work < end) cube.offer(candidates[next++], limits.packingConflicts);
    else cube.fix();
  }
  const end = cube.wasted + Math.max(limits.leastWastedWork, limits.wastedWorkPerNet * netlist.size);
  while (next < candidates.length && cube.wasted < end && !cube.isFull)
    cube.offer(candidates[next++], limits.packingConflicts);
}

function heaviestLane(byBytes: Float64Array): number {
  const scores = new Float64Array(byBytes.length / 32);
  for (let entry = 0; entry < byBytes.length; entry++)
    for (let lanes = byBytes[entry] > 0 ? entry & 255 : 0; lanes !== 0; lanes &= lanes - 1)
      scores[8 * (entry >> 8) + 31 - Math.clz32(lanes & -lanes)] += byBytes[entry];
  return scores.indexOf(Math.max(...scores));
}

/**
 * Simulating one vector costs as much as simulating a SIMD word of them, so every lane gets its own random fill, and
 * the one that seems to meet the greatest weight of open targets wins. Only that one is simulated with the faults.
 */
function fill({ narrow: kernel, cube, random, scratch: worth }: Solver, { open, weights }: Wanted): Built {
  // The weight for each value of each byte of lanes, which takes fewer steps than one for each lane.
  const byBytes = new Float64Array((kernel.lanes / 8) * 256);
  const likely: number[] = [];
  for (let index = 0; index < open.length; index++) worth[open[index]] = weights[index];
  for (const target of cube.met) worth[target] = 0;
  const score: DetectionListener = (target, words, offset) => {
    const weight = worth[target];
    if (weight === 0) return;
    likely.push(target);
    for (let word = 0, table = 0; table < byBytes.length; word++, table += 1024) {
      const lanes = words[offset + word];
      byBytes[table + (lanes & 255)] += weight;
      byBytes[table + 256 + ((lanes >> 8) & 255)] += weight;
      byBytes[table + 512 + ((lanes >> 16) & 255)] += weight;
      byBytes[table + 768 + (lanes >>> 24)] += weight;
    }
  };
  kernel.applyFilled(cube.bits, random);
  kernel.simulate();
  kernel.detect(open, score, Detection.Estimated);
  const best = heaviestLane(byBytes);
  const met = [...cube.met];
  kernel.selectLane(best);
  kernel.detect(Int32Array.from(likely), (target) => met.push(target), Detection.Screened);
  return { status: 'built', vector: kernel.stimulus(best), met: Int32Array.from(met) };
}

export async function buildVector(solver: Solver, order: Order, budget: Budget): Promise<Built> {
  const failure = await startCube(solver, order, budget);
  if (failure) return failure;
  addCandidates(solver, order.candidates);
  return fill(solver, order);
}
