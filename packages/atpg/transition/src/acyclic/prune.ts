import type { Netlist } from '@core/netlist';
import type { Test, TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';

const KNOWN = /[01]/;

/**
 * Simulates the tests in reverse order and returns those that are then the first to detect some fault, each cut after
 * its last detection. Comparing a capture costs a shift unless a load follows, so it stays only where a fault needs it.
 * Every one of the faults must have a test in the set.
 */
export async function pruneTests(netlist: Netlist, set: TestSet, faults: Int32Array): Promise<TestSet> {
  const tests = set.tests.toReversed();
  const uncompared = 'X'.repeat(set.scan.length);
  const compared = tests.map((test) => test.map((_, index) => KNOWN.test(test[index + 1]?.load ?? '0')));
  const masked = (): Test[] =>
    tests.map((cycles, test) =>
      cycles.map((cycle, index) => (compared[test][index] ? cycle : { ...cycle, capture: uncompared })),
    );
  const ends = tests.map(() => 0);
  const credit = async (tried: readonly Test[], open: Int32Array, isNeeded: boolean): Promise<Int32Array> => {
    if (open.length === 0) return open;
    const graded = await gradeTests(netlist, { ...set, tests: tried }, { model: 'transition', faults: open });
    const { test: detecting, cycle: showing } = graded.faults;
    detecting.forEach((test, index) => {
      if (test < 0) return;
      const cycle = showing?.[index] ?? tests[test].length - 1;
      ends[test] = Math.max(ends[test], cycle + 1);
      compared[test][cycle] ||= isNeeded;
    });
    return open.filter((_, index) => detecting[index] < 0);
  };
  await credit(tests, await credit(masked(), faults, false), true);
  return { ...set, tests: masked().flatMap((cycles, test) => (ends[test] > 0 ? [cycles.slice(0, ends[test])] : [])) };
}
