import type { Budget, Progress } from '@core/execution';
import {
  FaultStatus,
  stopReason,
  Sensitization,
  type GradedFaults,
  type PathCensus,
  type PathList,
} from '@core/faults';
import type { TestSet } from '@core/patterns';
import { PathSimulator, type PathDetection } from '@sim/fault/internal';
import type { PathGraph } from './graph.js';
import type { PathOptions } from './options.js';

const TESTS_AT_A_TIME = 512;

/** It pauses before each batch of tests but the first. */
function* simulate(
  simulator: PathSimulator,
  set: TestSet,
  onDetect: (detection: PathDetection) => void,
): Generator<void> {
  for (let start = 0; start < set.tests.length; start += TESTS_AT_A_TIME) {
    if (start > 0) yield;
    simulator.run({ ...set, tests: set.tests.slice(start, start + TESTS_AT_A_TIME) }, (detection) =>
      onDetect({ ...detection, test: start + detection.test }),
    );
  }
}

/** Simulates tests, and reports the first that sensitizes each of the `members` of a list at least functionally. */
export function findFunctionalTests(
  { netlist }: PathGraph,
  list: PathList,
  members: Iterable<number>,
  set: TestSet,
): Map<number, PathDetection> {
  const found = new Map<number, PathDetection>();
  const simulator = new PathSimulator(netlist, list, Int32Array.from(members).sort(), [Sensitization.Functional]);
  Array.from(simulate(simulator, set, (detection) => found.set(detection.fault, detection)));
  return found;
}

/** The verdicts, which change as the steps are taken. */
function startGrading(
  graph: PathGraph,
  list: PathList,
  set: TestSet,
  census: PathCensus,
  sensitize?: PathOptions['sensitize'],
): { graded: GradedFaults; steps: Iterable<void> } {
  const { count } = list;
  const all = new Int32Array(count).map((_, fault) => fault);
  const kinds: PathDetection['sensitization'][] =
    sensitize === 'robust' ? [Sensitization.Robust] : [Sensitization.Robust, Sensitization.NonRobust];
  const simulator = new PathSimulator(graph.netlist, list, all, kinds);
  const [status, robust] = [new Uint8Array(count), new Uint8Array(count)];
  const [test, cycle] = [all.map(() => -1), all.map(() => -1)];
  const steps = simulate(simulator, set, (detection) => {
    const { fault } = detection;
    [status[fault], test[fault], cycle[fault]] = [FaultStatus.Detected, detection.test, detection.cycle];
    if (detection.sensitization !== Sensitization.Robust) return;
    robust[fault] = 1;
    simulator.drop(fault);
  });
  const faults = all.map((fault) => list.launchOf(fault));
  const lengths = Float64Array.from(all, (fault) => graph.lengthOf(list.at(fault)));
  const graded: GradedFaults = {
    model: 'path-delay',
    faults,
    classes: { representatives: faults, classOf: all },
    status,
    reason: new Uint8Array(count),
    test,
    cycle,
    paths: { list, robust, lengths, census },
  };
  return { graded, steps };
}

/**
 * Simulates tests, whose expected values must be right, on the real circuit. A fault gets its first robust test, or else
 * its first non-robust one. The others are undetected.
 */
export function gradePaths(...given: Parameters<typeof startGrading>): GradedFaults {
  const { graded, steps } = startGrading(...given);
  Array.from(steps);
  return graded;
}

/** The same, but what is not detected when the budget ends is aborted. */
export async function gradePathsWithin(
  budget: Budget,
  ...given: Parameters<typeof startGrading>
): Promise<GradedFaults> {
  const { graded, steps } = startGrading(...given);
  const { status, reason } = graded;
  const progress = (): Progress => {
    const detected = status.filter((verdict: FaultStatus) => verdict === FaultStatus.Detected).length;
    return { phase: 'simulating', total: status.length, detected, decided: detected, tests: 0 };
  };
  for (const pauses = steps[Symbol.iterator](); !pauses.next().done;) if (!(await budget.proceed(progress))) break;
  const { stopped } = budget;
  status.forEach((verdict: FaultStatus, fault) => {
    if (stopped && verdict !== FaultStatus.Detected)
      [status[fault], reason[fault]] = [FaultStatus.Aborted, stopReason(stopped)];
  });
  return graded;
}
