// The task that makes one vector.
import type { Budget } from '@core/execution';
import { escalate, type Searches } from './proving.js';
import { Outcome, SKIPPED } from './search/instance.js';
import type { Solver } from './solver.js';

/** The targets that are still looked for, in the order of their regions, and what each is worth. */
export interface Wanted {
  readonly open: Int32Array;
  readonly weights: Float32Array;
}

/** How a cube starts: from the first of some `primaries` that a search meets, or else from a vector. */
export interface Start {
  readonly primaries?: { readonly targets: Int32Array; readonly searches: Searches };
  /** A vector, and the targets that it is to keep. With `searches`, a cube for the one target is tried first. */
  readonly essentials?: { readonly targets: readonly number[]; readonly vector: string; readonly searches?: Searches };
  /** The secondary targets, in the order in which they are offered. */
  readonly candidates: Int32Array;
}

export interface Built {
  /** There is none if no primary target was met. `met` has open targets that it meets; it may meet a few more. */
  readonly test?: { readonly vector: string; readonly met: Int32Array };
  /** The `Outcome` of each primary target that was tried. */
  readonly outcomes: Outcome[];
  /** The steps of those searches that gave up. */
  readonly wasted: number;
  /** Each secondary target whose search failed, followed by the steps that it took. */
  readonly failures: Int32Array;
  /** An essential target for which no cube was found that the decompressor can load. */
  readonly unencodable?: number;
}

/** Each search for a target finds other care bits, of which a decompressor may load some. */
const ENCODING_TRIES = 4;

/**
 * Simulating one vector costs as much as simulating a SIMD word of them, so every lane gets its own random fill, and
 * the one that seems to meet the greatest weight of open targets wins. Only that one is simulated with the faults.
 */
function fill({ narrow: kernel, cube, random, graph }: Solver, { open, weights }: Wanted): Built['test'] {
  const [worth, inCube] = [kernel.weights, cube.met];
  for (let index = 0; index < open.length; index++) worth[open[index]] = weights[index];
  for (let index = 0; index < inCube.length; index++) worth[inCube[index]] = 0;
  if (graph.equations && cube.isLoose) cube.fix();
  kernel.applyFilled(cube.bits, random);
  if (graph.equations) cube.solve((position, lanes) => kernel.applyRow(position, lanes));
  const lane = kernel.bestLane(open);
  kernel.selectLane(lane);
  const byFill = kernel.confirmLikely();
  const met = new Int32Array(inCube.length + byFill.length);
  met.set(inCube);
  met.set(byFill, inCube.length);
  return { vector: kernel.stimulus(lane), met };
}

export async function buildVector(solver: Solver, order: Start & Wanted, budget: Budget): Promise<Built> {
  const { cube, limits } = solver;
  const { primaries, essentials, candidates } = order;
  const isLoose = (essentials?.targets.length ?? 1) <= limits.looseTargets;
  const outcomes: Outcome[] = [];
  let wasted = 0;
  const start = (target: number, searches: Searches): Outcome => {
    cube.clear(isLoose ? 'loose' : 'fixed');
    const { work } = cube;
    const outcome = escalate(cube, target, searches, (paths, miter) => cube.add(target, paths, miter));
    if (outcome === Outcome.GaveUp) wasted += cube.work - work;
    return outcome;
  };
  for (const target of primaries?.targets ?? []) {
    if (!primaries || outcomes.at(-1) === Outcome.Met || !(await budget.proceed())) break;
    outcomes.push(start(target, primaries.searches));
  }
  if (outcomes.at(-1) !== Outcome.Met) {
    if (!essentials) return { outcomes, wasted, failures: new Int32Array() };
    const { targets, vector, searches } = essentials;
    const search = (): boolean =>
      !!searches && start(targets[0], { ...searches, windowConflicts: SKIPPED }) === Outcome.Met;
    const relax = (): boolean => {
      cube.clear(isLoose ? 'loose' : 'fixed');
      return cube.addFrom(vector, targets);
    };
    if (!search() && !relax() && !Array.from({ length: ENCODING_TRIES }).some(search))
      return { outcomes, wasted, failures: new Int32Array(), unencodable: targets[0] };
  }
  const failures = cube.pack(candidates.subarray(outcomes.length), limits.packing);
  return { test: fill(solver, order), outcomes, wasted, failures };
}
