import type { GenerateResult } from '@atpg/stuck-at';
import { Budget } from '@core/execution';
import { FaultReason, FaultStatus, PathList, Sensitization, statusOf, stopReason, type PathCensus } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { withDesignLimits } from '@core/netlist/internal';
import { accessOf, type TestSet } from '@core/patterns';
import { REASONS } from './classify.js';
import { coverPaths, type Covering } from './cover.js';
import { gradePaths } from './grade.js';
import type { PathGraph } from './graph.js';
import { listPaths, type Listing } from './listing.js';
import type { PathOptions } from './options.js';
import { FalsePathMonitor } from './over-testing.js';
import { coverByReduction } from './reductions/cover.js';
import { checkModel } from './reductions/models.js';

/** Beyond so many faults, those without a test are only counted, and not told apart. */
const MOST_CLASSIFIED = { fast: 0n, normal: 20_000n, high: 5_000_000n };

/** Tests for the robust faults first, and then for those of the rest that these tests do not show non-robustly. */
async function cover({ classifier, list, census }: Listing, access: TestSet, options: PathOptions): Promise<Covering> {
  const budget = new Budget(options);
  const all = new Int32Array(list.count).map((_, fault) => fault);
  const pass = (kind: Sensitization, members: Int32Array): Promise<Covering> =>
    (options.model ?? 'values') === 'values'
      ? coverPaths(classifier.conditions(kind), list, members, { ...options, ...budget.remaining })
      : coverByReduction(classifier.graph.netlist, kind, list, members, { ...options, ...budget.remaining });
  if (options.sensitize === 'non-robust') return pass(Sensitization.NonRobust, all);
  const robust = await pass(Sensitization.Robust, all);
  if (options.sensitize === 'robust' || robust.impossible.length === 0) return robust;
  const { status } = gradePaths(classifier.graph, list, { ...access, tests: robust.tests }, census);
  const rest = await pass(
    Sensitization.NonRobust,
    Int32Array.from(robust.impossible)
      .filter((fault) => status[fault] !== FaultStatus.Detected)
      .sort(),
  );
  return { tests: [...robust.tests, ...rest.tests], impossible: rest.impossible };
}

/** With all paths selected, the list keeps only the testable ones, and the census counts the others. */
export async function keepTestable(
  { classifier, list, census }: Listing,
  impossible: ReadonlySet<number>,
  { effort = 'normal' }: PathOptions,
): Promise<[PathList, PathCensus]> {
  const kept = impossible.size === 0 ? list : new PathList();
  for (let fault = 0; fault < list.count && kept !== list; fault++)
    if (!impossible.has(fault)) kept.add(list.at(fault));
  const isComplete = census.withoutTest + BigInt(list.count) === census.total;
  const sensitizable =
    isComplete && census.total <= MOST_CLASSIFIED[effort] ? await classifier.countSensitizable() : undefined;
  return [
    kept,
    {
      ...census,
      withoutTest: census.withoutTest + BigInt(impossible.size),
      sensitizable: sensitizable && sensitizable - kept.count,
    },
  ];
}

function countOverTesting(graph: PathGraph, tests: TestSet, options: PathOptions): PathCensus['falsePaths'] {
  const { falsePaths } = graph;
  if (!falsePaths) return undefined;
  const exercised = new FalsePathMonitor(graph, falsePaths, options).exercised(tests);
  const namesOf = (sets: Iterable<number>): string[] => [
    ...new Set(Array.from(sets, (set) => falsePaths.sets[set].name)),
  ];
  return {
    count: namesOf(falsePaths.sets.keys()).length,
    faults: falsePaths.count,
    exercised: namesOf(exercised.flat()),
    tests: exercised.filter((sets) => sets.length > 0).length,
  };
}

/** Tests of two cycles, the second at the rated clock, for the paths of a combinational or scanned circuit. */
export async function generatePathTests(netlist: Netlist, given: PathOptions = {}): Promise<GenerateResult> {
  const options = withDesignLimits(netlist, given);
  checkModel(netlist, options);
  if (
    (options.ports ?? options.falsePaths) &&
    (options.launch !== 'enhanced' || (options.model ?? 'values') !== 'values')
  )
    throw new RangeError('ports and false paths need an enhanced launch, and the model of required values');
  const budget = new Budget(options);
  const listing = await listPaths(netlist, options);
  const { classifier, weakest } = listing;
  const access = { ...accessOf(netlist, options.scanned), tests: [] };
  const covering = await cover(listing, access, { ...options, ...budget.remaining });
  const tests = { ...access, tests: covering.tests };
  await budget.proceed();
  const stopped = listing.stopped ?? budget.stopped;
  const impossible = new Set(covering.impossible);
  const [list, census] =
    options.paths === 'all' ? await keepTestable(listing, impossible, options) : [listing.list, listing.census];

  const falsePaths = countOverTesting(classifier.graph, tests, options);
  const faults = gradePaths(classifier.graph, list, tests, { ...census, falsePaths }, options.sensitize);
  const { status, reason } = faults;
  for (let fault = 0; fault < list.count; fault++) {
    const isImpossible = list === listing.list && impossible.has(fault);
    if (status[fault] === FaultStatus.Detected ? isImpossible : !isImpossible && !stopped)
      throw new Error(`simulation contradicts the engine's verdict on path fault ${fault}`);
    if (status[fault] === FaultStatus.Detected) continue;
    const kind = isImpossible ? await classifier.classify(list.at(fault), weakest + 1) : undefined;
    const limit = netlist.hasUnknowns ? FaultReason.UnknownValue : FaultReason.PinConstraint;
    reason[fault] =
      kind === undefined ? stopReason(stopped ?? 'time-limit') : census.constrained ? limit : REASONS[kind];
    status[fault] = statusOf(reason[fault]);
  }
  return { tests, faults, stopped };
}

/** Grades given tests, whose expected values must be right, on the testable paths that the options select. */
export async function gradePathTests(
  netlist: Netlist,
  tests: TestSet,
  options: PathOptions = {},
): Promise<GenerateResult> {
  const { classifier, list, census, stopped } = await listPaths(
    netlist,
    { ...withDesignLimits(netlist, options), launch: options.launch ?? 'enhanced' },
    'proved',
  );
  return { tests, faults: gradePaths(classifier.graph, list, tests, census, options.sensitize), stopped };
}
