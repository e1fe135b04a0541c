// The task that rates the targets which random vectors miss.
import type { Budget } from '@core/execution';
import { OpenTargets } from '@sim/fault/internal';
import { Detection } from '@sim/kernel/internal';
import { solveBySat } from './sat-search.js';
import { Outcome } from './search/target-search.js';
import type { Solver } from './solver.js';

/** A target that SAT cannot decide quickly waits, so that a time limit finds the easy work done. */
const QUICK_SAT_CONFLICTS = 4000;
/** In a larger circuit several cubes share a lane, or the simulations would cost the square of its size. */
const NETS_PER_CUBE = 40_000;
/** A value is common if this share of the first so many cubes have it. */
const [COMMON, SAMPLE] = [0.7, 16];
const CONFLICTS_WITHIN = 10;
const [ZERO, KEEP, UNKNOWN] = [0x30, 0x2d, 0x58];

/** In place of a count of bits. */
export const [UNRATED, IMPOSSIBLE, UNDECIDED] = [-1, -2, -3];

export interface Probes {
  /** For each target, the bits that it needs. One that takes SAT counts as needing all. */
  readonly bits: Int32Array;
  readonly witnesses: readonly (readonly [target: number, vector: string])[];
}

/** The cubes that were found, which are simulated in batches. A target that one of them meets takes its rating. */
class Harvest {
  readonly open: OpenTargets;
  readonly #solver: Solver;
  readonly #perRow: number;
  #cubes: (readonly number[])[] = [];

  constructor(solver: Solver, targets: Int32Array) {
    this.open = new OpenTargets(solver.narrow, targets);
    this.#solver = solver;
    this.#perRow = Math.ceil(solver.netlist.size / NETS_PER_CUBE);
  }

  add(target: number, values: readonly number[]): void {
    const {
      narrow,
      random,
      emptyCube,
      limits: { probeFills },
      scratch: bits,
    } = this.#solver;
    const [cubes, perRow] = [this.#cubes, this.#perRow];
    bits[target] = values.length;
    this.open.drop(target);
    if (cubes.push(values) < (perRow * narrow.lanes) / probeFills) return;
    cubes.sort((a, b) => a.length - b.length);
    const rows = Array.from({ length: narrow.lanes / probeFills }, (_, row) =>
      spell(cubes.slice(row * perRow, (row + 1) * perRow).flat(), emptyCube.length, KEEP),
    );
    narrow.applyFilled(emptyCube, random);
    narrow.apply(Array.from({ length: narrow.lanes }, (_, lane) => rows[Math.floor(lane / probeFills)]));
    this.open.simulateAndDrop(
      (met, lane) => (bits[met] = cubes[Math.floor(lane / probeFills) * perRow].length),
      Detection.Screened,
    );
    this.#cubes = [];
  }
}

/** Values, each 2 × position + value, as a vector. */
function spell(values: readonly number[], length: number, otherwise: number): string {
  const row = new Uint8Array(length).fill(otherwise);
  for (const value of values) row[value >> 1] = ZERO + (value & 1);
  return new TextDecoder().decode(row);
}

function commonValues(cubes: readonly (readonly number[])[]): number[] {
  const counts = new Map<number, number>();
  for (const value of cubes.flat()) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].filter(([, count]) => count >= COMMON * cubes.length).map(([value]) => value);
}

/**
 * Searches for targets that random vectors miss. Most need no search of their own, since another's cube meets them.
 *
 * A clock or a reset implies values all over a circuit, which would make every search as slow as the circuit is large. So
 * what the first cubes have in common is set once, and the other targets are tried within that first.
 */
export async function probeTargets(
  solver: Solver,
  { targets }: { targets: Int32Array },
  budget: Budget,
): Promise<Probes> {
  const { netlist, limits, random, emptyCube, scratch: bits } = solver;
  const harvest = new Harvest(solver, targets);
  const { open } = harvest;
  const witnesses: [number, string][] = [];
  const first: number[][] = [];
  for (const target of targets) bits[target] = UNRATED;
  const order = random.shuffle(targets.slice());
  for (const [index, target] of order.entries()) {
    if (!open.has(target)) continue;
    if (!(await budget.proceed())) break;
    const { cube } = solver;
    const { outcome, values } = cube.probe(target, limits.conflictsBeforeSat);
    open.drop(target);
    bits[target] = IMPOSSIBLE;
    if (outcome === Outcome.GaveUp) {
      const result = await solveBySat(netlist, solver.targets, [target], { conflicts: QUICK_SAT_CONFLICTS, budget });
      if (result.status === 'satisfiable') witnesses.push([target, result.vector]);
      bits[target] = { satisfiable: emptyCube.length, unsatisfiable: IMPOSSIBLE, unknown: UNDECIDED }[result.status];
    }
    if (outcome !== Outcome.Met) continue;
    harvest.add(target, values);
    const common =
      limits.sharesValues && first.length < SAMPLE && first.push(values) === SAMPLE ? commonValues(first) : [];
    if (common.length === 0) continue;
    cube.clear('fixed', spell(common, emptyCube.length, UNKNOWN));
    for (const other of order.subarray(index + 1)) {
      if (!open.has(other) || !(await budget.proceed())) continue;
      const within = cube.probe(other, CONFLICTS_WITHIN);
      if (within.outcome === Outcome.Met) harvest.add(other, [...common, ...within.values]);
    }
    cube.clear('fixed');
  }
  return { bits: targets.map((target) => bits[target]), witnesses };
}
