import type { SequentialKernel } from '@analysis/structure';
import type { Budget } from '@core/execution';
import type { Cycle, TestSet } from '@core/patterns';
import { gradeTests, simulateTests } from '@sim/fault';
import { scannedFlipFlops } from '../kernel.js';

const KNOWN = /[01]/;

/** One test from the rows of a sequence, with the held inputs at their values and every known response compared. */
export function toTestSet(kernel: SequentialKernel, rows: readonly string[]): TestSet {
  const { netlist, constants } = kernel;
  const namesOf = (nets: Int32Array): string[] => Array.from(nets, (net) => netlist.names[net]);
  const [inputs, outputs, scan] = [netlist.inputs, netlist.outputs, scannedFlipFlops(kernel)].map(namesOf);
  const cycles = rows.map((row) => ({
    inputs: Array.from(netlist.inputs, (net, column) => (constants[net] < 0 ? row[column] : constants[net])).join(''),
    load: row.slice(inputs.length),
    outputs: 'X'.repeat(outputs.length),
    capture: 'X'.repeat(scan.length),
  }));
  return simulateTests(netlist, { inputs, outputs, scan, tests: cycles.length > 0 ? [cycles] : [] });
}

/**
 * Comparing a capture is free before a cycle that loads, and otherwise costs a shift. This keeps only those shifts that
 * some fault needs, and ends the test with its last detection. What a cycle without a load has in the chains is never
 * relied on, so a shift may come or go without changing any value. If the budget ends, the test stays as it is.
 */
export async function saveShifts(
  { netlist }: SequentialKernel,
  set: TestSet,
  faults: Int32Array,
  budget: Budget,
): Promise<TestSet> {
  const [cycles] = set.tests;
  if (set.tests.length === 0) return set;
  const compared = cycles.map((_, index) => KNOWN.test(cycles[index + 1]?.load ?? ''));
  const masked = (): Cycle[] =>
    cycles.map((cycle, index) => (compared[index] ? cycle : { ...cycle, capture: 'X'.repeat(set.scan.length) }));
  const cheap = (await gradeTests(netlist, { ...set, tests: [masked()] }, { ...budget.quietly, faults })).faults;
  if (!(await budget.proceed())) return set;
  const missed = faults.filter((_, index) => cheap.test[index] < 0);
  const needed =
    missed.length > 0
      ? (await gradeTests(netlist, set, { ...budget.quietly, faults: missed })).faults.cycle
      : undefined;
  if (!(await budget.proceed())) return set;
  for (const cycle of needed ?? []) if (cycle >= 0) compared[cycle] = true;
  const end = [...(cheap.cycle ?? []), ...(needed ?? [])].reduce((last, cycle) => Math.max(last, cycle + 1), 0);
  return { ...set, tests: end > 0 ? [masked().slice(0, end)] : [] };
}
