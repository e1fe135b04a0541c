import type { Netlist } from '@core/netlist';
import type { Cycle, TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import { Columns } from './columns.js';

/** An expected value that the fault-free circuit contradicts. */
export interface Mismatch {
  readonly test: number;
  readonly cycle: number;
  readonly signal: string;
  readonly expected: '0' | '1';
}

/** The results of `simulateTests`, whose responses need no second look. */
const simulatedOn = new WeakMap<TestSet, Netlist>();

/** Notes that every response of a set is that of simulation. */
export function markSimulated(netlist: Netlist, set: TestSet): TestSet {
  simulatedOn.set(set, netlist);
  return set;
}

/** Simulates tests in three values from an unknown state. Each test's cycles are reported in their order. */
function forEachCycle(
  columns: Columns,
  netlist: Netlist,
  { tests }: TestSet,
  visit: (test: number, cycle: number, kernel: Kernel, lane: number) => void,
): void {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  // With the longest tests in the first lanes, the lanes still running are always the first ones.
  const byLength = [...tests.keys()].sort((a, b) => tests[b].length - tests[a].length);
  for (let start = 0; start < tests.length; start += kernel.lanes) {
    const running = byLength.slice(start, start + kernel.lanes);
    kernel.applyToAll(columns.unknown);
    for (let cycle = 0; cycle < tests[byLength[start]].length; cycle++) {
      while (tests[running[running.length - 1]].length <= cycle) running.pop();
      kernel.apply(running.map((test) => columns.stimulus(tests[test][cycle])));
      kernel.simulate();
      running.forEach((test, lane) => visit(test, cycle, kernel, lane));
      kernel.clock();
    }
  }
}

/** Shows the value of any net in each cycle of each test. */
export function watchTests(
  netlist: Netlist,
  set: TestSet,
  watch: (test: number, cycle: number, valueOf: (net: number) => '0' | '1' | 'X') => void,
): void {
  forEachCycle(new Columns(netlist, set), netlist, set, (test, cycle, kernel, lane) =>
    watch(test, cycle, (net) => kernel.value(net, lane)),
  );
}

/** The same stimuli, with every response filled in by three-valued simulation from an unknown state. */
export function simulateTests(netlist: Netlist, set: TestSet): TestSet {
  const columns = new Columns(netlist, set);
  const tests = set.tests.map((): Cycle[] => []);
  forEachCycle(columns, netlist, set, (test, cycle, kernel, lane) =>
    tests[test].push(columns.withResponse(set.tests[test][cycle], kernel.response(lane))),
  );
  return markSimulated(netlist, { ...set, tests });
}

/** Replaces each expected 0 or 1 by what simulation gives, and lists where that is the opposite. */
export function checkResponses(netlist: Netlist, set: TestSet): { tests: TestSet; mismatches: Mismatch[] } {
  if (simulatedOn.get(set) === netlist) return { tests: set, mismatches: [] };
  const simulated = simulateTests(netlist, set).tests;
  const mismatches: Mismatch[] = [];
  const tests = set.tests.map((cycles, test) =>
    cycles.map((given, cycle): Cycle => {
      const check = (column: 'outputs' | 'capture', signals: readonly string[]): string => {
        const actual = simulated[test][cycle][column];
        if (given[column] === actual) return actual;
        return Array.from(given[column], (expected, index) => {
          if (expected !== '0' && expected !== '1') return 'X';
          if (actual[index] !== expected && actual[index] !== 'X')
            mismatches.push({ test, cycle, signal: signals[index], expected });
          return actual[index];
        }).join('');
      };
      return { ...given, outputs: check('outputs', set.outputs), capture: check('capture', set.scan) };
    }),
  );
  return { tests: { ...set, tests }, mismatches };
}
