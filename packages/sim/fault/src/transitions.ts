import { faultLine, singleFaultTargets, stuckValue } from '@core/faults';
import { lineNet } from '@core/netlist';
import type { Test, TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import type { Columns } from './columns.js';
import { byPlace, dropShown, groupFaults } from './fault-groups.js';
import type { Grading } from './grading.js';
import { firstLane } from './lanes.js';
import { OpenTargets } from './open-targets.js';

const CYCLES_BETWEEN_CHECKS = 32;

function endsWithItsLaunch(test: Test): boolean {
  return test.length > 1 && test.findIndex(({ fast }) => fast) === test.length - 1;
}

/**
 * Grades the tests whose one fast cycle is their last, each in a lane of its own. Up to that cycle the faulty circuit is
 * the fault-free one, and in it a slow line is stuck wherever it had that value before.
 */
export async function gradeLaunches(grading: Grading, { tests }: TestSet, columns: Columns): Promise<void> {
  const { netlist, representatives } = grading;
  const launches = [...tests.keys()].filter((test) => endsWithItsLaunch(tests[test]));
  if (launches.length === 0) return;
  const targets = singleFaultTargets(representatives);
  const kernel = new Kernel(netlist, { lanes: launches.length > 256 ? 512 : 128, threeValued: true, targets });
  const open = new OpenTargets(kernel);
  const launched = new Int32Array(kernel.lanes / 32);
  for (let start = 0; start < launches.length && open.count > 0; start += kernel.lanes) {
    if (!(await grading.proceed(launches[start]))) return;
    const block = launches.slice(start, start + kernel.lanes).map((test) => tests[test]);
    const stimuli = (fromEnd: number): string[] =>
      block.map((test) => (fromEnd > test.length ? columns.unknown : columns.stimulus(test[test.length - fromEnd])));
    // A test that has not begun must not pick up the constants that an unknown cycle leaves in flip-flops.
    const apply = (fromEnd: number): void =>
      kernel.apply(
        stimuli(fromEnd).map((stimulus, lane) =>
          fromEnd === block[lane].length ? stimulus.replaceAll('-', 'X') : stimulus,
        ),
      );
    for (let fromEnd = Math.max(...block.map(({ length }) => length)); fromEnd > 1; fromEnd--) {
      apply(fromEnd);
      kernel.simulate();
      kernel.clock();
    }
    const before = kernel.snapshot();
    apply(1);
    kernel.compareOnly(block.map((test) => columns.expected(test[test.length - 1])));
    open.simulate((target, words, offset) => {
      const [net, value] = [lineNet(netlist, faultLine(representatives[target])), stuckValue(representatives[target])];
      let any = 0;
      for (let word = 0; word < launched.length; word++)
        any |= launched[word] = words[offset + word] & before(net, value, word);
      if (any === 0) return;
      const lane = firstLane(launched, 0);
      open.drop(target);
      grading.detect(target, launches[start + lane], block[lane].length - 1);
    });
  }
}

/** Grades the other tests that have a fast cycle, with one faulty circuit in each lane. */
export async function gradeFastSequences(grading: Grading, { tests }: TestSet, columns: Columns): Promise<void> {
  const { netlist, representatives } = grading;
  const indices = [...tests.keys()].filter(
    (test) => !endsWithItsLaunch(tests[test]) && tests[test].slice(1).some(({ fast }) => fast),
  );
  if (indices.length === 0) return;
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const lanes = new Int32Array(kernel.lanes / 32);
  const ordered = byPlace(netlist, representatives, Int32Array.from(representatives.keys()));
  for (const test of indices) {
    const groups = groupFaults(
      kernel,
      ordered.filter((index) => grading.isOpen(index, test)),
      (index) => kernel.siteOf(representatives[index]),
    );
    kernel.applyToAll(columns.unknown);
    kernel.rememberCycle(false);
    for (const [position, cycle] of tests[test].entries()) {
      if (position % CYCLES_BETWEEN_CHECKS === 0 && !(await grading.proceed(test))) return;
      kernel.applyToAll(columns.stimulus(cycle));
      kernel.simulate();
      kernel.compareInAll(columns.expected(cycle));
      for (const group of groups) {
        if (!cycle.fast && group.state.length === 0) continue;
        group.state = kernel.followFaults(group.sites, group.state, lanes, cycle.fast ? 'fast' : 'slow');
        if (lanes.some(Boolean)) dropShown(group, lanes, (index) => grading.detect(index, test, position));
      }
      kernel.rememberCycle();
      kernel.clock();
    }
  }
}
