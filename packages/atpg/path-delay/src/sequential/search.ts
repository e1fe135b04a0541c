import type { SequentialKernel } from '@analysis/structure';
import type { Budget, Random } from '@core/execution';
import { FaultStatus, PathList, Sensitization, type GradedFaults, type PathFault } from '@core/faults';
import { accessOf, type Test, type TestSet } from '@core/patterns';
import { gradePaths } from '../grade.js';
import type { Listing } from '../listing.js';
import type { PathOptions } from '../options.js';

/** What the searches of one run share. `options.scanned` are the kernel's scanned flip-flops. */
export interface Run {
  readonly kernel: SequentialKernel;
  readonly listing: Listing;
  readonly options: PathOptions;
  readonly budget: Budget;
  readonly random: Random;
}

export interface Outcome {
  readonly tests: readonly Test[];
  /** The faults that were proved to have no test of the kind. */
  readonly impossible: readonly number[];
  /** The gates of each model that was searched. */
  readonly sizes: readonly number[];
}

export function setOf({ kernel, options }: Run, tests: readonly Test[]): TestSet {
  return { ...accessOf(kernel.netlist, options.scanned), tests };
}

export function pathsOf({ listing }: Run, members: readonly number[]): PathFault[] {
  return members.map((fault) => listing.list.at(fault));
}

/** Grades some of the listed faults, counting the tests that are at least of one kind. */
export function grade(run: Run, members: readonly number[], tests: readonly Test[], kind: Sensitization): GradedFaults {
  const { classifier, census } = run.listing;
  const sensitize = kind === Sensitization.Robust ? 'robust' : undefined;
  return gradePaths(classifier.graph, PathList.of(pathsOf(run, members)), setOf(run, tests), census, sensitize);
}

/** Those of some faults for which there is no test of a kind among these. */
export function missedBy(run: Run, members: readonly number[], tests: readonly Test[], kind: Sensitization): number[] {
  const { status } = grade(run, members, tests, kind);
  return members.filter((_, index) => status[index] !== FaultStatus.Detected);
}
