// Logs that no defect of the chip explains, with nothing in them that a reader could refuse.
import type { Random } from '@core/execution';
import type { FailLog, Failure } from '@io/patterns';
import type { Trials } from './trial.js';

const SIZES = [1, 2, 5, 20, 100];

function isCompared({ stored: { tests } }: Trials, { test, cycle, part, column }: Failure): boolean {
  return /[01]/.test(tests.tests.at(test)?.at(cycle)?.[part][column] ?? '');
}

function logOf({ stored }: Trials, failures: readonly Failure[]): FailLog {
  return { failures, first: 0, last: stored.tests.tests.length - 1 };
}

/** From 1 to 100 of the compared values, in turn. */
export function randomLog(trials: Trials, random: Random, index: number): FailLog {
  const { tests, outputs, scan } = trials.stored.tests;
  const failures: Failure[] = [];
  while (failures.length < SIZES[index % SIZES.length]) {
    const [test, place] = [random.below(tests.length), random.below(outputs.length + scan.length)];
    const [part, column] =
      place < outputs.length ? (['outputs', place] as const) : (['capture', place - outputs.length] as const);
    const failure = { test, cycle: tests[test].length - 1, part, column };
    if (isCompared(trials, failure)) failures.push(failure);
  }
  return logOf(trials, failures);
}

/** The failures under other tests of the same design, as far as these tests compare those values too. */
export function foreignLog(trials: Trials, { failures }: FailLog): FailLog {
  return logOf(
    trials,
    failures.filter((failure) => isCompared(trials, failure)),
  );
}
