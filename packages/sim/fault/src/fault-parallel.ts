import type { TestSet } from '@core/patterns';
import type { Columns } from './columns.js';
import { FaultyMachines, type KernelCycle } from './faulty-machines.js';
import type { Grading } from './grading.js';
import { screenFaults } from './screen.js';

const CYCLES_BETWEEN_CHECKS = 128;

/** Grades the tests of several cycles, from an unknown state, with one faulty circuit in each lane. */
export async function gradeSequences(grading: Grading, { tests }: TestSet, columns: Columns): Promise<void> {
  if (tests.every((test) => test.length < 2)) return;
  const { netlist, representatives } = grading;
  const sequences = tests.map((test) =>
    test.length < 2 ? [] : test.map((cycle): KernelCycle => [columns.stimulus(cycle), columns.expected(cycle)]),
  );
  const mayShow = screenFaults(netlist, sequences);
  const first = tests.findIndex((test) => test.length > 1);
  const open = Int32Array.from(representatives.keys()).filter(
    (index) => grading.isOpen(index, first) && mayShow(representatives[index]),
  );
  const machines = FaultyMachines.start(netlist, representatives, open);
  for (const [test, cycles] of sequences.entries()) {
    machines.restart();
    for (let start = 0; start < cycles.length && machines.count > 0; start += CYCLES_BETWEEN_CHECKS) {
      if (!(await grading.proceed(test))) return;
      machines.run(cycles.slice(start, start + CYCLES_BETWEEN_CHECKS), (index, cycle) => {
        if (grading.isOpen(index, test)) grading.detect(index, test, start + cycle);
      });
    }
  }
}
