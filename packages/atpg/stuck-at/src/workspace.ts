import { Budget, Random, type Progress, type RunOptions } from '@core/execution';
import { runTasks, type Session } from '@core/execution/internal';
import { FaultStatus, type TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { shapeOf } from '@core/netlist/internal';
import { limitsFor, type Effort, type Limits } from './effort.js';
import { engineService, Solver, type ReplyOf, type RequestOf, type Task, type TaskName } from './solver.js';

export interface EngineOptions extends RunOptions {
  /** How hard to work for a short test set. Default `normal`. */
  readonly effort?: Effort;
}

/** A job with so many nets and targets is large. */
const LARGE = 8000;
/** Roughly the nets of which a second decides the targets. */
const NETS_PER_SECOND = 10_000;
/** The most tasks that make vectors side by side. */
export const MOST_TASKS = 16;
/** The threads of a machine hold at most so many nets together, unless they are only two. */
const MOST_NETS = 4_000_000;

/** What the steps of one run of the engine share. It must be closed. */
export class Workspace {
  readonly netlist: Netlist;
  readonly targets: TargetList;
  readonly limits: Limits;
  readonly budget: Budget;
  readonly random: Random;
  /**
   * A large job is split into tasks that are independent of each other, with or without workers. In a small one, each task
   * builds on what the search has learnt in the others.
   */
  readonly isLarge: boolean;
  readonly local: Solver;
  /** A `FaultStatus` for each target: `Aborted` until it is decided. */
  readonly status: Uint8Array;
  /** Vectors that SAT found for targets on which the structural search gives up. */
  readonly witnesses = new Map<number, string>();
  vectors: string[] = [];
  readonly #session: Session<Task, ReplyOf<TaskName>> | undefined;
  readonly #parts: number;
  #detected = 0;
  #decided = 0;

  constructor(netlist: Netlist, targets: TargetList, options: EngineOptions) {
    const { effort = 'normal', workers } = options;
    this.netlist = netlist;
    this.targets = targets;
    this.isLarge = Math.min(netlist.size, targets.count) >= LARGE;
    const limits = (this.limits = limitsFor(effort, this.isLarge));
    this.budget = new Budget(options);
    this.random = new Random(options.seed);
    this.local = new Solver(netlist, targets, limits, this.isLarge ? new Random() : this.random);
    this.status = new Uint8Array(targets.count).fill(FaultStatus.Aborted);
    const most = Math.min(MOST_TASKS, Math.max(2, Math.floor(MOST_NETS / netlist.size)));
    const isShared = workers && this.isLarge && netlist.size / NETS_PER_SECOND >= workers.leastSeconds;
    this.#session = isShared
      ? workers.open(engineService, { shape: shapeOf(netlist), targets, limits }, most)
      : undefined;
    this.#parts = isShared ? Math.min(most, workers.count) : 1;
  }

  close(): void {
    this.#session?.close();
  }

  isUndecided(target: number): boolean {
    return this.status[target] === FaultStatus.Aborted;
  }

  decide(target: number, status: FaultStatus.Detected | FaultStatus.Untestable): void {
    if (!this.isUndecided(target)) return;
    this.status[target] = status;
    this.#decided++;
    if (status === FaultStatus.Detected) this.#detected++;
  }

  /** The targets with a status, in the order in which they are simulated fastest. */
  having(status: FaultStatus): Int32Array {
    return this.local.narrow.byRegion.filter((target) => this.status[target] === status);
  }

  /** Runs tasks side by side. Once the budget has ended, a reply may be missing. */
  run<Name extends TaskName>(name: Name, requests: readonly RequestOf<Name>[]): Promise<(ReplyOf<Name> | undefined)[]> {
    return this.#perform(requests.map((request) => ({ name, request, seed: this.#seed() })));
  }

  /** Simulates some targets, in as many parts as suit the workers. The result does not depend on those. */
  async simulate<Name extends 'sample' | 'first' | 'count'>(
    name: Name,
    targets: Int32Array,
    request: Omit<RequestOf<Name>, 'targets'>,
  ): Promise<Int32Array | undefined> {
    const [seed, size] = [name === 'sample' ? this.#seed() : undefined, Math.ceil(targets.length / this.#parts)];
    const parts = Array.from({ length: this.#parts }, (_, part) => targets.slice(part * size, (part + 1) * size));
    const replies = await this.#perform<Name>(
      parts.map((part) => ({ name, request: { ...request, targets: part }, seed })),
    );
    const results = new Int32Array(this.targets.count).fill(-1);
    replies.forEach((reply, part) => reply?.forEach((result, at) => (results[parts[part][at]] = result)));
    return replies.includes(undefined) ? undefined : results;
  }

  proceed(phase: string): Promise<boolean> {
    return this.budget.proceed((): Progress => {
      return {
        phase,
        total: this.targets.count,
        detected: this.#detected,
        decided: this.#decided,
        tests: this.vectors.length,
      };
    });
  }

  #seed(): number | undefined {
    return this.isLarge ? this.random.word() : undefined;
  }

  async #perform<Name extends TaskName>(tasks: readonly Task[]): Promise<(ReplyOf<Name> | undefined)[]> {
    const replies = this.#session && !this.budget.stopped ? await runTasks(this.#session, tasks, this.budget) : [];
    for (const task of tasks.slice(replies.length)) replies.push(await this.local.perform(task, this.budget));
    return replies as (ReplyOf<Name> | undefined)[];
  }
}
