import { Budget, Random, type RunOptions } from '@core/diagnostics';
import { FaultStatus, type TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { CONFLICTS_BEFORE_SAT, LIMITS } from './effort.js';
import { rankTargets } from './ranking.js';
import { solveBySat } from './sat-search.js';
import { Cube } from './search/cube.js';
import { Outcome } from './search/target-search.js';
import { Workspace } from './workspace.js';

/** The work of a SAT call, for each net of the model. */
const SAT_WORK_PER_NET = 20;

/** The engine for a caller that needs one cube at a time, because each changes the problem that the next must solve. */
export class CubeFinder {
  readonly #model: Netlist;
  readonly #targets: TargetList;
  readonly #budget: Budget;
  readonly #cube: Cube;
  #satCalls = 0;

  constructor(model: Netlist, targets: TargetList, options: RunOptions = {}) {
    this.#model = model;
    this.#targets = targets;
    this.#budget = new Budget(options);
    this.#cube = new Cube(model, targets, new Random(options.seed));
  }

  /** Search steps so far: a measure of time that is the same on every machine. */
  get work(): number {
    return this.#cube.work + this.#satCalls * SAT_WORK_PER_NET * this.#model.size;
  }

  /** A cube for a target and for those of `others` that fit, unless there is none or SAT needs more `conflicts`. */
  async find(target: number, conflicts: number, others: Iterable<number> = []): Promise<string | undefined> {
    const cube = this.#cube;
    cube.clear('fixed');
    const outcome = cube.add(target, CONFLICTS_BEFORE_SAT);
    if (outcome === Outcome.Impossible) return undefined;
    if (outcome === Outcome.GaveUp) {
      this.#satCalls++;
      const result = await solveBySat(this.#model, this.#targets, target, { conflicts, budget: this.#budget });
      if (result.status !== 'satisfiable') return undefined;
      cube.addFrom(result.vector, [target]);
    }
    for (const other of others) cube.offer(other, LIMITS.normal.packingConflicts);
    return cube.bits;
  }
}

/** 1 for each target that a short search proves to have no vector. A 0 says nothing. */
export async function findImpossible(
  model: Netlist,
  targets: TargetList,
  options: RunOptions = {},
): Promise<Uint8Array> {
  const workspace = new Workspace(model, targets, { ...options, effort: 'fast' });
  await rankTargets(workspace);
  return workspace.status.map((status: FaultStatus) => Number(status === FaultStatus.Untestable));
}
