import { solveTargets, type Effort, type EngineOptions } from '@atpg/stuck-at';
import { CubeFinder } from '@atpg/stuck-at/internal';
import { CAPTURE } from '@atpg/transition/internal';
import { Budget, Random, type Progress } from '@core/execution';
import { FaultStatus, type PathList } from '@core/faults';
import { faninCone, lineNet } from '@core/netlist';
import type { Test } from '@core/patterns';
import { PathSimulator } from '@sim/fault/internal';
import type { PathConditions } from './conditions.js';
import { filler } from './fill.js';
import { packConjoint, packDisjoint, PACKING, type PathCompaction } from './pack.js';
import { Queues } from './queues.js';

export interface CoverOptions extends EngineOptions {
  /** Default: `repack` for a small job, else `conjoint`. */
  readonly compaction?: PathCompaction;
}

/** Tests for some faults, and those of the faults that have none. */
export interface Covering {
  readonly tests: readonly Test[];
  readonly impossible: readonly number[];
}

/** Tests are simulated together once there are as many as this share of the earlier ones, up to a word of them. */
const [SIMULATED_SHARE, WORD] = [1 / 32, 32];

/** The most faults for which `repack` is the default. */
const MOST_REPACKED: Readonly<Record<Effort, number>> = { fast: 0, normal: 15_000, high: 400_000 };

/** For the end of a path, the inputs of the model that it depends on. */
function supports({ graph, frames: { model } }: PathConditions): (end: number) => Int32Array {
  const known = new Map<number, Int32Array>();
  return (end) => {
    let support = known.get(end);
    if (support) return support;
    const cone = faninCone(model.netlist, [model.lineAt(lineNet(graph.netlist, end), CAPTURE) ?? 0]);
    const own = faninCone(graph.netlist, [lineNet(graph.netlist, end)]);
    support = Int32Array.from(model.inputs.keys()).filter(
      (column) => cone[model.netlist.inputs[column]] === 1 || own[model.inputs[column].net] === 1,
    );
    known.set(end, support);
    return support;
  };
}

/** Makes tests until each of the `members` of a list is sensitized by one in the way of the conditions, or has none. */
export async function coverPaths(
  conditions: PathConditions,
  list: PathList,
  members: Int32Array,
  options: CoverOptions,
): Promise<Covering> {
  const { graph, frames, kind } = conditions;
  const { effort = 'normal', compaction = members.length <= MOST_REPACKED[effort] ? 'repack' : 'conjoint' } = options;
  if (members.length === 0) return { tests: [], impossible: [] };
  if (compaction === 'repack') {
    const { vectors, status } = await solveTargets(frames.model.netlist, conditions.targetsOf(list, members), options);
    return {
      tests: frames.testsOf(vectors).tests,
      impossible: [...members].filter((_, target) => status[target] === FaultStatus.Untestable),
    };
  }
  const budget = new Budget(options);
  const finder = new CubeFinder(frames.model.netlist, conditions.targetsOf(list, members), options);
  const queues = new Queues(graph, list, members);
  const simulator = new PathSimulator(graph.netlist, list, members, [kind]);
  const targetOf = new Int32Array(list.count);
  members.forEach((fault, target) => (targetOf[fault] = target));
  const [fill, supportOf] = [filler(frames, kind, new Random(options.seed)), supports(conditions)];
  const [tests, impossible]: [Test[], number[]] = [[], []];
  const vectors: string[] = [];
  const simulate = (): void => {
    const set = frames.testsOf(vectors.splice(0));
    simulator.run(set, ({ fault }) => queues.drop(targetOf[fault]));
    tests.push(...set.tests);
  };
  const progress = (): Progress => {
    const decided = members.length - queues.count;
    return {
      phase: 'generating tests',
      total: members.length,
      decided,
      detected: decided - impossible.length,
      tests: tests.length,
    };
  };

  const { cube } = finder;
  while (queues.count > 0 && (await budget.proceed(progress))) {
    const target = queues.longestFirst()[0].targets.find((each) => queues.open[each] === 1) ?? 0;
    const isMet = await finder.start(
      target,
      compaction === 'conjoint' && PACKING[effort].looseWork > 0 ? 'loose' : 'fixed',
      options.abortLimit,
    );
    queues.drop(target);
    if (!isMet) {
      if (isMet === false) impossible.push(members[target]);
      continue;
    }
    if (compaction === 'disjoint') packDisjoint(cube, queues, supportOf);
    if (compaction === 'conjoint') packConjoint(cube, queues, PACKING[effort]);
    for (const met of cube.met) {
      queues.drop(met);
      simulator.drop(members[met]);
    }
    if (vectors.push(fill(cube.bits)) >= Math.min(WORD, SIMULATED_SHARE * tests.length)) simulate();
  }
  simulate();
  return { tests, impossible };
}
