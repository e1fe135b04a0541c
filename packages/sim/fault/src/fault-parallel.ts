import type { TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import type { Columns } from './columns.js';
import type { Grading } from './grading.js';

const FIRST_STAGE = 16;
const CYCLES_BETWEEN_CHECKS = 64;

/** Grades the tests of several cycles, from an unknown state, with one faulty circuit in each lane. */
export async function gradeSequences(grading: Grading, { tests }: TestSet, columns: Columns): Promise<void> {
  if (tests.every((test) => test.length < 2)) return;
  const { netlist, representatives } = grading;
  const kernel = new Kernel(netlist, { threeValued: true });

  const gradeGroup = async (
    group: Int32Array,
    test: number,
    cycles: readonly (readonly [string, string])[],
  ): Promise<void> => {
    kernel.injectFaults(group.map((index) => representatives[index]));
    kernel.applyToAll(columns.unknown);
    const seen = new Int32Array(kernel.lanes / 32);
    for (let cycle = 0, open = group.length; cycle < cycles.length && open > 0; cycle++) {
      if (cycle % CYCLES_BETWEEN_CHECKS === 0 && !(await grading.proceed(test))) return;
      kernel.applyToAll(cycles[cycle][0]);
      kernel.simulate();
      kernel.contradictions(cycles[cycle][1]).forEach((lanes, word) => {
        for (let fresh = lanes & ~seen[word]; fresh !== 0; fresh &= fresh - 1, open--) {
          grading.detect(group[32 * word + 31 - Math.clz32(fresh & -fresh)], test, cycle);
        }
        seen[word] |= lanes;
      });
      kernel.clock();
    }
  };

  let open = representatives.map((_, index) => index);
  for (const [test, { length }] of tests.entries()) {
    if (length < 2) continue;
    const cycles = tests[test].map((cycle) => [columns.stimulus(cycle), columns.expected(cycle)] as const);
    // Most faults fall early. Running ever longer prefixes packs the rest into few groups, with no state to carry over.
    for (let stage = FIRST_STAGE, done = false; !done; stage *= 8) {
      done = 4 * stage >= length;
      const prefix = done ? cycles : cycles.slice(0, stage);
      open = open.filter((index) => grading.isOpen(index, test));
      for (let start = 0; start < open.length; start += kernel.lanes) {
        await gradeGroup(open.subarray(start, start + kernel.lanes), test, prefix);
        if (grading.budget.stopped) return;
      }
    }
  }
}
