import type { FailLog } from '@io/patterns';
import type { TestPlan } from '../simulation/test-plan.js';

/** What a log says of one of the values of the tests. */
export enum Seen {
  NotCompared,
  Passed,
  /** It was compared after the log's end, or may have been. */
  Unlisted,
  Failed,
  FailedUnknown,
}

/** A log, by the numbers of the values. */
export class Observed {
  readonly seen: Uint8Array;
  /** The numbers of the failing values, in rising order, and how many each test has. */
  readonly failures: Int32Array;
  readonly failuresOf: Int32Array;
  /** How many values have passed or failed. */
  readonly listed: number;
  /** The tests that have such values, and those that are worth simulating. */
  readonly listedTests: readonly number[];
  readonly tests: readonly number[];
  readonly hasUnknowns: boolean;
  readonly hasUnlisted: boolean;

  constructor(
    plan: TestPlan,
    readonly log: FailLog,
  ) {
    const { set, starts } = plan;
    const seen = (this.seen = new Uint8Array(starts[set.tests.length]));
    const applied = [...set.tests.keys()].slice(log.first, log.last + 1);
    for (const test of applied) {
      set.tests[test].forEach((_, cycle) => {
        const values = plan.expectedOf(test, cycle);
        for (const part of ['outputs', 'capture'] as const) {
          const [first, expected] = [plan.numberOf({ test, cycle, part, column: 0 }), values[part]];
          for (let column = 0; column < expected.length; column++) {
            if (expected[column] === 'X') continue;
            seen[first + column] = log.covers?.({ test, cycle, part, column }) === false ? Seen.Unlisted : Seen.Passed;
          }
        }
      });
    }
    for (const failure of log.failures)
      seen[plan.numberOf(failure)] = failure.isUnknown ? Seen.FailedUnknown : Seen.Failed;

    const [failures, listedTests]: [number[], number[]] = [[], []];
    let listed = 0;
    this.failuresOf = new Int32Array(set.tests.length);
    for (const test of applied) {
      const [listedBefore, failedBefore] = [listed, failures.length];
      for (let value = starts[test]; value < starts[test + 1]; value++) {
        const own = seen[value] as Seen;
        if (own >= Seen.Failed) failures.push(value);
        if (own >= Seen.Failed || own === Seen.Passed) listed++;
      }
      this.failuresOf[test] = failures.length - failedBefore;
      if (listed > listedBefore) listedTests.push(test);
    }
    [this.failures, this.listed, this.listedTests] = [Int32Array.from(failures), listed, listedTests];
    this.tests = log.unlisted !== undefined || log.isOpenEnded ? applied : listedTests;
    this.hasUnknowns = log.failures.some(({ isUnknown }) => isUnknown);
    this.hasUnlisted = seen.includes(Seen.Unlisted);
  }
}
