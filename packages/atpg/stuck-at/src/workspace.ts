import { Budget, Random, type Progress, type RunOptions } from '@core/diagnostics';
import { FaultStatus, type TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';
import { LIMITS, type Effort, type Limits } from './effort.js';
import { Cube } from './search/cube.js';

export interface EngineOptions extends RunOptions {
  /** How hard to work for a short test set. Default `normal`. */
  readonly effort?: Effort;
}

/** What the steps of one run of the engine share. */
export class Workspace {
  readonly netlist: Netlist;
  readonly targets: TargetList;
  readonly limits: Limits;
  readonly budget: Budget;
  readonly random: Random;
  readonly cube: Cube;
  /** The narrow kernel tries fills of one cube; the wide one simulates many vectors. */
  readonly narrow: Kernel;
  readonly wide: Kernel;
  /** The cube with no bit specified. */
  readonly emptyCube: string;
  /** A `FaultStatus` for each target: `Aborted` until it is decided. */
  readonly status: Uint8Array;
  /** Vectors that SAT found for targets on which the structural search gives up. */
  readonly witnesses = new Map<number, string>();
  vectors: string[] = [];
  #detected = 0;
  #decided = 0;

  constructor(netlist: Netlist, targets: TargetList, options: EngineOptions) {
    this.netlist = netlist;
    this.targets = targets;
    this.limits = LIMITS[options.effort ?? 'normal'];
    this.budget = new Budget(options);
    this.random = new Random(options.seed);
    this.cube = new Cube(netlist, targets, this.random);
    this.narrow = new Kernel(netlist, { lanes: 128, targets });
    this.wide = new Kernel(netlist, { lanes: 512, targets });
    this.emptyCube = this.cube.bits;
    this.status = new Uint8Array(targets.count).fill(FaultStatus.Aborted);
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
}
