import { isPortTest, type TestSet } from '@core/patterns';
import type { FailLog } from '@io/patterns';

/**
 * Behind a JTAG port, the tests of the logic take a working port for granted. So a log is used for the port's own tests if
 * one of those fails, and else for the others.
 */
export function forPortOrLogic(log: FailLog, { tests }: TestSet): FailLog {
  const split = tests.findIndex((test) => !isPortTest(test));
  if (split <= log.first || split > log.last) return log;
  const failures = log.failures.filter(({ test }) => test < split);
  if (failures.length === 0) return { ...log, first: split };
  // The port's tests spell out their shifts, so there is no loading for a broken chain to spoil.
  return { ...log, failures, last: split - 1, unlisted: undefined, isParallel: true };
}
