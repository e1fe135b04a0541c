import type { TestSet } from '@core/patterns';
import type { Columns } from './columns.js';
import { FaultyMachines, type KernelCycle } from './faulty-machines.js';
import type { Grading } from './grading.js';
import { screenFaults } from './screen.js';

const CYCLES_BETWEEN_CHECKS = 128;
/** With many faults the checks come sooner, so that a stop is heard within a second or so. */
const [MOST_FAULT_CYCLES, FEWEST_CYCLES] = [2 ** 21, 16];
/** Fewer faults, and any under mere pairs of cycles, are simulated sooner than they are screened. */
const FEWEST_SCREENED = 16;
/** The second screen pays where this share of the state stays unknown, in a sequence of at least so many cycles. */
const [MOSTLY_UNKNOWN, LONG] = [1 / 8, 512];

/**
 * Drops the faults that cannot even make a compared value unknown. Most events of an exact simulation come from faulty
 * circuits that know a value which the fault-free one does not, and this simulation has none of those.
 */
async function dropHarmless(
  grading: Grading,
  machines: FaultyMachines,
  cycles: readonly KernelCycle[],
  test: number,
): Promise<FaultyMachines> {
  const { netlist, representatives } = grading;
  const doubting = FaultyMachines.start(netlist, representatives, Int32Array.from(machines.open), { doubting: true });
  const shown = new Set<number>();
  for (let start = 0; start < cycles.length && doubting.count > 0; start += CYCLES_BETWEEN_CHECKS) {
    if (!(await grading.proceed(test))) return machines;
    doubting.run(cycles.slice(start, start + CYCLES_BETWEEN_CHECKS), (index) => shown.add(index));
  }
  return machines.fork((index) => shown.has(index));
}

/** Grades the tests of several cycles, from an unknown state, with one faulty circuit in each lane. */
export async function gradeSequences(grading: Grading, { tests }: TestSet, columns: Columns): Promise<void> {
  if (tests.every((test) => test.length < 2)) return;
  const { netlist, representatives } = grading;
  const sequences = tests.map((test) =>
    test.length < 2 ? [] : test.map((cycle): KernelCycle => [columns.stimulus(cycle), columns.expected(cycle)]),
  );
  const isScreened = representatives.length >= FEWEST_SCREENED && tests.some((test) => test.length > 2);
  const mayShow = isScreened ? screenFaults(netlist, sequences) : (): boolean => true;
  const first = tests.findIndex((test) => test.length > 1);
  const open = Int32Array.from(representatives.keys()).filter(
    (index) => grading.isOpen(index, first) && mayShow(representatives[index]),
  );
  let machines = FaultyMachines.start(netlist, representatives, open);
  for (const [test, cycles] of sequences.entries()) {
    machines.restart();
    for (let start = 0; start < cycles.length && machines.count > 0; start += CYCLES_BETWEEN_CHECKS) {
      const end = Math.min(start + CYCLES_BETWEEN_CHECKS, cycles.length);
      for (let from = start, to; from < end; from = to) {
        if (!(await grading.proceed(test))) return;
        to = Math.min(end, from + Math.max(FEWEST_CYCLES, Math.floor(MOST_FAULT_CYCLES / machines.count)));
        machines.run(cycles.slice(from, to), (index, cycle) => {
          if (grading.isOpen(index, test)) grading.detect(index, test, from + cycle);
        });
      }
      // What is dropped here could still show in a later test.
      if (start > 0 || test < sequences.length - 1 || cycles.length < LONG) continue;
      if (machines.state.replace(/[01]/g, '').length > MOSTLY_UNKNOWN * machines.state.length)
        machines = await dropHarmless(grading, machines, cycles, test);
    }
  }
}
