import { Budget, Random, type Progress, type RunOptions } from '@core/execution';
import { runTasks, type Session } from '@core/execution/internal';
import { FaultStatus, type TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { shapeOf } from '@core/netlist/internal';
import { limitsFor, MOST_TASKS, type Effort, type Limits } from './effort.js';
import type { Encoding, Equations } from './encoding.js';
import { reduceProblem } from './reduction/reduce.js';
import { searchGraphOf } from './search/graph.js';
import {
  engineService,
  Solver,
  type Performed,
  type ReplyOf,
  type RequestOf,
  type Task,
  type TaskName,
} from './solver.js';
import { Accounts } from './statistics.js';
import { Witnesses, type Witness } from './witnesses.js';

export interface EngineOptions extends RunOptions {
  /** How hard to work for a short test set. Default `normal`. */
  readonly effort?: Effort;
  /** Gives a target up, as aborted, once its search has had so many conflicts. Default never. */
  readonly abortLimit?: number;
  /** @internal The generators of scan tests load some flip-flops through this, and abort the faults for which that fails. */
  readonly encoding?: Encoding;
}

/** Roughly the nets of which a second decides the targets. */
const NETS_PER_SECOND = 15_000;
/** The threads of a machine hold at most so many nets together, unless they are only two. */
const MOST_NETS = 4_000_000;

/** What the steps of one run of the engine share. It must be closed. */
export class Workspace {
  readonly netlist: Netlist;
  readonly targets: TargetList;
  readonly limits: Limits;
  readonly abortLimit: number;
  readonly budget: Budget;
  readonly random: Random;
  readonly local: Solver;
  /** A `FaultStatus` for each target: `Aborted` until it is decided, and `Detected` once it has a witness. */
  readonly status: Uint8Array;
  readonly witnesses: Witnesses;
  /** The test set, and 1 for each target that it meets. */
  vectors: string[] = [];
  readonly covered: Uint8Array;
  readonly accounts = new Accounts();
  /** Whether only hard targets are undecided. */
  isInHardRounds = false;
  readonly #session: Session<Task, Performed> | undefined;
  readonly #parts: number;

  constructor(model: Netlist, wanted: TargetList, options: EngineOptions & { readonly equations?: Equations }) {
    const { effort = 'normal', workers, equations, abortLimit = Infinity } = options;
    this.budget = new Budget(options);
    const { netlist, targets } = reduceProblem({ netlist: model, targets: wanted });
    this.netlist = netlist;
    this.targets = targets;
    this.abortLimit = abortLimit;
    const size = Math.min(netlist.size, targets.count);
    this.limits = limitsFor(effort, netlist.size, equations !== undefined);
    const setup = { targets, graph: { ...searchGraphOf(netlist, targets), equations }, limits: this.limits };
    this.random = new Random(options.seed);
    this.local = new Solver(netlist, setup);
    this.status = new Uint8Array(targets.count).fill(FaultStatus.Aborted);
    this.covered = new Uint8Array(targets.count);
    this.witnesses = new Witnesses(this.local, this.random);
    const most = Math.min(MOST_TASKS, Math.max(2, Math.floor(MOST_NETS / netlist.size)));
    const isShared = workers && size / NETS_PER_SECOND >= workers.leastSeconds;
    this.#session = isShared ? workers.open(engineService, { ...setup, shape: shapeOf(netlist) }, most) : undefined;
    this.#parts = isShared ? Math.min(most, workers.count) : 1;
  }

  close(): void {
    this.#session?.close();
  }

  /** Search steps so far. */
  get steps(): number {
    return this.accounts.totals.steps;
  }

  get undecided(): number {
    return this.targets.count - this.accounts.totals.detected - this.accounts.totals.untestable;
  }

  /** The targets that have a witness, but no vector in the set. */
  get uncovered(): Int32Array {
    return this.having(FaultStatus.Detected).filter((target) => this.covered[target] === 0);
  }

  isUndecided(target: number): boolean {
    return this.status[target] === FaultStatus.Aborted;
  }

  /** Notes a test that meets some targets. */
  detect(witness: Witness, targets: readonly number[] | Int32Array): void {
    const { detected } = this.accounts.totals;
    for (const target of targets) {
      if (!this.isUndecided(target)) continue;
      this.status[target] = FaultStatus.Detected;
      this.accounts.totals.detected++;
    }
    if (this.accounts.totals.detected > detected) this.witnesses.add(witness, targets);
  }

  /** Adds such a test to the set. */
  addVector(vector: string, met: Int32Array): void {
    this.vectors.push(vector);
    this.detect(vector, met);
    for (const target of met) this.covered[target] = 1;
  }

  refute(target: number): void {
    if (!this.isUndecided(target)) return;
    this.status[target] = FaultStatus.Untestable;
    this.accounts.totals.untestable++;
  }

  /** The targets with a status, in the order in which they are simulated fastest. */
  having(status: FaultStatus): Int32Array {
    const { byRegion } = this.local.narrow;
    const found = new Int32Array(byRegion.length);
    let count = 0;
    for (let index = 0; index < byRegion.length; index++)
      if (this.status[byRegion[index]] === (status as number)) found[count++] = byRegion[index];
    return found.slice(0, count);
  }

  /** Does some work under a name, unless the run was stopped. */
  async phase(name: string, work: () => Promise<unknown>): Promise<void> {
    if (this.budget.stopped) return;
    const outer = this.accounts.enter(name, this.vectors.length);
    if (await this.proceed()) await work();
    this.accounts.enter(outer, this.vectors.length);
  }

  /** Runs tasks side by side. Once the budget has ended, a reply may be missing. */
  run<Name extends TaskName>(name: Name, requests: readonly RequestOf<Name>[]): Promise<(ReplyOf<Name> | undefined)[]> {
    return this.#perform(requests.map((request) => ({ name, request, seed: this.random.word() })));
  }

  /** Simulates some targets, in as many parts as suit the workers. The result does not depend on those. */
  async simulate<Name extends 'sample' | 'first' | 'count'>(
    name: Name,
    targets: Int32Array,
    request: Omit<RequestOf<Name>, 'targets'>,
  ): Promise<Int32Array | undefined> {
    const parts = split(targets, this.#parts);
    const replies = await this.#perform<Name>(
      parts.map((part) => ({ name, request: { ...request, targets: part } as RequestOf<Name>, seed: 0 })),
    );
    const results = new Int32Array(this.targets.count).fill(-1);
    replies.forEach((reply, part) => reply?.forEach((result, at) => (results[parts[part][at]] = result)));
    return replies.includes(undefined) ? undefined : results;
  }

  proceed(): Promise<boolean> {
    return this.budget.proceed((): Progress => {
      const { detected, untestable } = this.accounts.totals;
      return {
        phase: this.accounts.phase,
        total: this.targets.count,
        detected,
        decided: detected + untestable,
        tests: this.vectors.length,
        ...(this.isInHardRounds && { hard: this.undecided }),
      };
    });
  }

  async #perform<Name extends TaskName>(tasks: readonly Task[]): Promise<(ReplyOf<Name> | undefined)[]> {
    const results = this.#session && !this.budget.stopped ? await runTasks(this.#session, tasks, this.budget) : [];
    for (const task of tasks.slice(results.length))
      results.push((await this.budget.proceed()) ? await this.local.perform(task, this.budget) : undefined);
    for (const result of results) {
      this.accounts.totals.steps += result?.steps ?? 0;
      this.accounts.totals.conflicts += result?.conflicts ?? 0;
    }
    return results.map((result) => result?.reply as ReplyOf<Name> | undefined);
  }
}

/** A list in at most so many runs of equal length. */
export function split(list: Int32Array, parts: number): Int32Array[] {
  const size = Math.max(1, Math.ceil(list.length / parts));
  return Array.from({ length: Math.ceil(list.length / size) }, (_, part) => list.slice(part * size, (part + 1) * size));
}
