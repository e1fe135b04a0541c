import { Budget, Random, type RunOptions } from '@core/execution';
import type { TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { CONFLICTS_BEFORE_SAT } from './effort.js';
import { solveBySat } from './sat-search.js';
import { Cube } from './search/cube.js';
import { searchGraphOf } from './search/graph.js';
import { Outcome } from './search/instance.js';

/** The work of a SAT call, for each net of the model. */
const SAT_WORK_PER_NET = 20;
const OFFER_CONFLICTS = 3;

/** The engine for a caller that needs one cube at a time, because each changes the problem that the next must solve. */
export class CubeFinder {
  readonly cube: Cube;
  readonly #model: Netlist;
  readonly #targets: TargetList;
  readonly #budget: Budget;
  #satCalls = 0;

  constructor(model: Netlist, targets: TargetList, options: RunOptions = {}) {
    this.#model = model;
    this.#targets = targets;
    this.#budget = new Budget(options);
    this.cube = new Cube(searchGraphOf(model, targets), new Random(options.seed));
  }

  /** Search steps so far: a measure of time that is the same on every machine. */
  get work(): number {
    return this.cube.work + this.#satCalls * SAT_WORK_PER_NET * this.#model.size;
  }

  /** Starts the cube anew with one target, and says whether that has one: `undefined` if SAT needs more `conflicts`. */
  async start(target: number, form: 'fixed' | 'loose', conflicts?: number): Promise<boolean | undefined> {
    const { cube } = this;
    cube.clear(form);
    const outcome = cube.add(target, CONFLICTS_BEFORE_SAT);
    if (outcome !== Outcome.GaveUp) return outcome === Outcome.Met;
    this.#satCalls++;
    const result = await solveBySat(this.#model, this.#targets, [target], { conflicts, budget: this.#budget });
    if (result.status === 'satisfiable') cube.addFrom(result.vector, [target]);
    return result.status === 'unknown' ? undefined : result.status === 'satisfiable';
  }

  /** A cube for a target and for those of `others` that fit, unless there is none or SAT needs more `conflicts`. */
  async find(target: number, conflicts: number, others: Iterable<number> = []): Promise<string | undefined> {
    if (!(await this.start(target, 'fixed', conflicts))) return undefined;
    for (const other of others) this.cube.offer(other, OFFER_CONFLICTS);
    return this.cube.bits;
  }
}
