import { Random, type Budget } from '@core/execution';
import type { Service } from '@core/execution/internal';
import type { TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { netlistOfShape, type NetlistShape } from '@core/netlist/internal';
import { Kernel } from '@sim/kernel';
import type { Limits } from './effort.js';
import { countEach, findFirst } from './essentials.js';
import { buildVector } from './pack.js';
import { probeTargets } from './probing.js';
import { sampleTargets } from './sampling.js';
import { Cube } from './search/cube.js';

/** The engine's steps that need only their own request, and so can run on any thread. */
const TASKS = { sample: sampleTargets, probe: probeTargets, build: buildVector, first: findFirst, count: countEach };

export type TaskName = keyof typeof TASKS;
export type RequestOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type ReplyOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Task {
  readonly name: TaskName;
  readonly request: RequestOf<TaskName>;
  /** With a seed, the solver first forgets all that earlier tasks have taught it. */
  readonly seed?: number;
}

/** The tools of the tasks. Each is made when it is first needed. */
export class Solver {
  readonly netlist: Netlist;
  readonly targets: TargetList;
  readonly limits: Limits;
  readonly random: Random;
  /** The cube with no bit specified. */
  readonly emptyCube: string;
  /** Room for a number for each target. */
  readonly scratch: Float32Array;
  #cube: Cube | undefined;
  #narrow: Kernel | undefined;
  #wide: Kernel | undefined;

  constructor(netlist: Netlist, targets: TargetList, limits: Limits, random: Random) {
    this.netlist = netlist;
    this.targets = targets;
    this.limits = limits;
    this.random = random;
    this.emptyCube = 'X'.repeat(netlist.inputs.length + netlist.flipFlops.length);
    this.scratch = new Float32Array(targets.count);
  }

  get cube(): Cube {
    return (this.#cube ??= new Cube(this.netlist, this.targets, this.random));
  }

  /** The narrow kernel tries fills of one cube; the wide one simulates many vectors. */
  get narrow(): Kernel {
    return (this.#narrow ??= new Kernel(this.netlist, { lanes: 128, targets: this.targets }));
  }

  get wide(): Kernel {
    return (this.#wide ??= new Kernel(this.netlist, { lanes: 512, targets: this.targets }));
  }

  async perform({ name, request, seed }: Task, budget: Budget): Promise<ReplyOf<TaskName>> {
    if (seed !== undefined) {
      this.random.restart(seed);
      this.#cube?.forget();
    }
    return TASKS[name](this, request as never, budget);
  }
}

export const engineService: Service<
  { shape: NetlistShape; targets: TargetList; limits: Limits },
  Task,
  ReplyOf<TaskName>
> = {
  name: 'engine',
  start({ shape, targets, limits }) {
    const solver = new Solver(netlistOfShape(shape), targets, limits, new Random());
    return (task, budget) => solver.perform(task, budget);
  },
};
