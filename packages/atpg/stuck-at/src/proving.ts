// The task that searches for targets one by one, each from an empty cube.
import type { Budget } from '@core/execution';
import { solveBySat } from './sat-search.js';
import type { Cube } from './search/cube.js';
import { Outcome, SKIPPED } from './search/instance.js';
import type { Solver } from './solver.js';

/** The searches for a target, in the order in which they are tried, each with its conflicts or `SKIPPED`. */
export interface Searches {
  readonly paths: number;
  /** The gates of a window. */
  readonly window: number;
  readonly windowConflicts: number;
  readonly miter: number;
  readonly sat: number;
}

export interface Verdicts {
  readonly impossible: number[];
  /** Cubes, with their care bits as 2 × position + value. */
  readonly found: { target: number; bits: Int32Array }[];
  /** The steps of the searches that gave up, and an estimate of the SAT solver's. */
  wasted: number;
  satSteps: number;
}

/** Tries the engine's own searches. `search` is the cube's `add` or its `probe`. */
export function escalate(
  cube: Cube,
  target: number,
  { paths, window, windowConflicts, miter }: Searches,
  search: (pathConflicts: number, miterConflicts: number) => Outcome,
): Outcome {
  const outcome = paths === SKIPPED ? Outcome.GaveUp : search(paths, SKIPPED);
  if (outcome !== Outcome.GaveUp) return outcome;
  if (windowConflicts !== SKIPPED && cube.refutes(target, window, windowConflicts)) return Outcome.Impossible;
  return miter === SKIPPED ? outcome : search(SKIPPED, miter);
}

function careBits(cube: string): Int32Array {
  return Int32Array.from([...cube.matchAll(/[01]/g)], ({ 0: value, index }) => 2 * index + Number(value));
}

export async function decideTargets(
  { cube, netlist, targets: all }: Solver,
  { targets, searches }: { targets: Int32Array; searches: Searches },
  budget: Budget,
): Promise<Verdicts> {
  const verdicts: Verdicts = { impossible: [], found: [], wasted: 0, satSteps: 0 };
  for (const target of targets) {
    if (!(await budget.proceed())) break;
    cube.clear('fixed');
    const { work } = cube;
    const outcome = escalate(cube, target, searches, (paths, miter) => cube.probe(target, paths, miter));
    if (outcome === Outcome.Met) verdicts.found.push({ target, bits: cube.found });
    if (outcome === Outcome.Impossible) verdicts.impossible.push(target);
    if (outcome !== Outcome.GaveUp) continue;
    verdicts.wasted += cube.work - work;
    if (searches.sat <= 0) continue;
    const result = await solveBySat(netlist, all, [target], { conflicts: searches.sat, budget });
    verdicts.satSteps += (result.size * searches.sat) / (result.status === 'unknown' ? 16 : 64);
    if (result.status === 'satisfiable') verdicts.found.push({ target, bits: careBits(result.vector) });
    if (result.status === 'unsatisfiable') verdicts.impossible.push(target);
  }
  return verdicts;
}
