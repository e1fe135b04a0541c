import type { GenerateResult } from '@atpg/stuck-at';
import { Budget } from '@core/execution';
import { FaultReason, FaultStatus, PathList, Sensitization, statusOf, stopReason, type PathCensus } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { withDesignLimits } from '@core/netlist/internal';
import { accessOf, type TestSet } from '@core/patterns';
import { reasonFor } from './classify.js';
import { classifyMissed, nameFunctionalTests } from './functional.js';
import { gradePathsWithin, gradePaths } from './grade.js';
import type { PathGraph } from './graph.js';
import { listPaths, type Listing } from './listing.js';
import type { PathOptions } from './options.js';
import { FalsePathMonitor } from './over-testing.js';
import { coverListing } from './passes.js';
import { checkModel } from './reductions/models.js';

/** Beyond so many faults, those without a test are only counted, and not told apart. */
const MOST_CLASSIFIED = { fast: 0n, normal: 20_000n, high: 5_000_000n };

/** With all paths selected, the list keeps only the testable ones, and the census counts the others. */
export async function keepTestable(
  { classifier, list, census }: Listing,
  impossible: ReadonlySet<number>,
  { effort = 'normal', functional }: PathOptions,
): Promise<[PathList, PathCensus]> {
  const kept = impossible.size === 0 ? list : new PathList();
  for (let fault = 0; fault < list.count && kept !== list; fault++)
    if (!impossible.has(fault)) kept.add(list.at(fault));
  const isComplete = census.withoutTest + BigInt(list.count) === census.total;
  const classifies = isComplete && !functional && census.total <= MOST_CLASSIFIED[effort];
  const sensitizable = classifies ? await classifier.countSensitizable() : undefined;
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
  const covering = await coverListing(listing, access, { ...options, ...budget.remaining });
  const tests = { ...access, tests: covering.tests };
  await budget.proceed();
  const stopped = listing.stopped ?? budget.stopped;
  const { impossible, unsensitizable } = covering;
  const dropped = options.paths !== 'all' ? new Set<number>() : options.functional ? unsensitizable : impossible;
  const [list, census] =
    options.paths === 'all' ? await keepTestable(listing, dropped, options) : [listing.list, listing.census];
  /** For each fault that is kept, its place in the listing. */
  const places = new Int32Array(listing.list.count).map((_, place) => place).filter((place) => !dropped.has(place));

  const falsePaths = countOverTesting(classifier.graph, tests, options);
  const faults = gradePaths(classifier.graph, list, tests, { ...census, falsePaths }, options.sensitize);
  const { status, reason, test } = faults;
  if (options.functional)
    nameFunctionalTests(classifier.graph, faults, tests, (fault) => impossible.has(places[fault]));
  const mayBeOpen = stopped !== undefined || options.abortLimit !== undefined;
  const openReason = stopped ? stopReason(stopped) : FaultReason.AbortLimit;
  for (let fault = 0; fault < list.count; fault++) {
    const isImpossible = impossible.has(places[fault]);
    const hasNoTest = options.functional ? unsensitizable.has(places[fault]) : isImpossible;
    const isDetected = status[fault] === FaultStatus.Detected;
    if ((isDetected && isImpossible) || (test[fault] >= 0 ? hasNoTest : !hasNoTest && !mayBeOpen))
      throw new Error(`simulation contradicts the engine's verdict on path fault ${fault}`);
    if (isDetected) continue;
    let kind: Sensitization | undefined;
    if (test[fault] >= 0) kind = Sensitization.Functional;
    else if (hasNoTest)
      kind = options.functional ? Sensitization.None : await classifier.classify(list.at(fault), weakest + 1);
    reason[fault] = kind === undefined ? openReason : reasonFor(kind, netlist, census);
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
  const budget = new Budget(options);
  const listing = await listPaths(
    netlist,
    { ...withDesignLimits(netlist, options), launch: options.launch ?? 'enhanced' },
    'proved',
  );
  const { classifier, list, census, stopped } = listing;
  const faults = await gradePathsWithin(budget, classifier.graph, list, tests, census, options.sensitize);
  if (!options.functional || budget.stopped) return { tests, faults, stopped: stopped ?? budget.stopped };
  const impossible = await classifyMissed(listing, faults, budget);
  nameFunctionalTests(classifier.graph, faults, tests, (fault) => impossible.has(fault));
  return { tests, faults, stopped: stopped ?? budget.stopped };
}
