import { Random, type Budget } from '@core/execution';
import type { Service } from '@core/execution/internal';
import type { TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { netlistOfShape, type NetlistShape } from '@core/netlist/internal';
import { Kernel } from '@sim/kernel';
import type { Limits } from './effort.js';
import { enumerateVectors } from './enumeration.js';
import { countEach, findFirst } from './essentials.js';
import { mutateVectors } from './mutation.js';
import { buildVector } from './pack.js';
import { decideTargets } from './proving.js';
import { sampleTargets } from './sampling.js';
import { Cube } from './search/cube.js';
import type { SearchGraph } from './search/graph.js';

/** The engine's steps that need only their own request, and so can run on any thread. */
const TASKS = {
  sample: sampleTargets,
  build: buildVector,
  decide: decideTargets,
  mutate: mutateVectors,
  enumerate: enumerateVectors,
  first: findFirst,
  count: countEach,
};

export type TaskName = keyof typeof TASKS;
export type RequestOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type ReplyOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Task {
  readonly name: TaskName;
  readonly request: RequestOf<TaskName>;
  readonly seed: number;
}

/** A reply, and the search steps and conflicts that it took. */
export interface Performed<Name extends TaskName = TaskName> {
  readonly reply: ReplyOf<Name>;
  readonly steps: number;
  readonly conflicts: number;
}

/** What every thread gets, so that it need not derive it. */
interface Setup {
  readonly targets: TargetList;
  readonly graph: SearchGraph;
  readonly limits: Limits;
}

/** The tools of the tasks. Each is made when it is first needed. */
export class Solver {
  readonly netlist: Netlist;
  readonly targets: TargetList;
  readonly graph: SearchGraph;
  readonly limits: Limits;
  readonly random = new Random();
  /** The cube with no care bit. */
  readonly emptyCube: string;
  #cube: Cube | undefined;
  #narrow: Kernel | undefined;
  #wide: Kernel | undefined;

  constructor(netlist: Netlist, { targets, graph, limits }: Setup) {
    this.netlist = netlist;
    this.targets = targets;
    this.graph = graph;
    this.limits = limits;
    this.emptyCube = 'X'.repeat(graph.controlCount);
  }

  get cube(): Cube {
    return (this.#cube ??= new Cube(this.graph, this.random));
  }

  /** The narrow kernel tries fills of one cube; the wide one simulates many vectors. */
  get narrow(): Kernel {
    return (this.#narrow ??= new Kernel(this.netlist, { lanes: 128, targets: this.targets }));
  }

  get wide(): Kernel {
    return (this.#wide ??= new Kernel(this.netlist, { lanes: 512, targets: this.targets }));
  }

  /** The search first forgets what earlier tasks have taught it, so that a reply does not depend on who ran those. */
  async perform({ name, request, seed }: Task, budget: Budget): Promise<Performed> {
    this.random.restart(seed);
    this.#cube?.forget();
    const [steps, conflicts] = [this.#cube?.work ?? 0, this.#cube?.conflicts ?? 0];
    const reply = await TASKS[name](this, request as never, budget);
    return { reply, steps: (this.#cube?.work ?? 0) - steps, conflicts: (this.#cube?.conflicts ?? 0) - conflicts };
  }
}

export const engineService: Service<Setup & { shape: NetlistShape }, Task, Performed> = {
  name: 'engine',
  start(setup) {
    const solver = new Solver(netlistOfShape(setup.shape), setup);
    return (task, budget) => solver.perform(task, budget);
  },
};
