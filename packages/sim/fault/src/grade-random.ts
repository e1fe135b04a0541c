import { Random } from '@core/execution';
import type { Netlist } from '@core/netlist';
import { withDesignLimits } from '@core/netlist/internal';
import { accessOf, type Test } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import { gradeTests, type GradeResult } from './grade.js';
import { gradeRandomSequence } from './grade-random-sequence.js';
import { Grading } from './grading.js';
import { isSequence, randomLaunches, type RandomGradeOptions } from './random.js';
import { scanTests } from './scan-tests.js';
import { grade } from './service.js';

const LAUNCHES_AT_ONCE = 2048;

async function gradeRandomLaunches(netlist: Netlist, count: number, options: RandomGradeOptions): Promise<GradeResult> {
  const grading = new Grading(netlist, options);
  const random = new Random(options.seed);
  const access = accessOf(netlist);
  const kept: Test[] = [];
  let open = Int32Array.from(grading.representatives.keys());
  for (let done = 0; done < count && open.length > 0 && (await grading.proceed(done)); done += LAUNCHES_AT_ONCE) {
    const tests = randomLaunches(netlist, Math.min(LAUNCHES_AT_ONCE, count - done), random, options);
    const faults = open.map((index) => grading.representatives[index]);
    const first = (await gradeTests(netlist, { ...access, tests }, { model: 'transition', faults })).faults.test;
    const useful = [...new Set(first)].filter((test) => test >= 0).sort((a, b) => a - b);
    const places = new Map(useful.map((test) => [test, kept.push(tests[test]) - 1]));
    open.forEach((index, at) => first[at] >= 0 && grading.detect(index, places.get(first[at]) ?? -1, 1));
    open = open.filter((_, at) => first[at] < 0);
  }
  const { stopped } = grading.budget;
  return { tests: { ...access, tests: kept }, faults: grading.verdicts(), mismatches: [], stopped };
}

/**
 * With full scan, simulates `count` random vectors, or broadside pairs for transition faults, and keeps as tests those
 * that detect a new fault. Without scan, simulates one random sequence of `count` cycles, all at the rated clock.
 */
export async function gradeRandomTests(
  netlist: Netlist,
  count: number,
  given: RandomGradeOptions = {},
): Promise<GradeResult> {
  const options = withDesignLimits(netlist, given);
  if (isSequence(netlist, options)) return gradeRandomSequence(netlist, count, options);
  if (options.model === 'transition') return gradeRandomLaunches(netlist, count, options);
  const grading = new Grading(netlist, options);
  const cube = Array.from(
    [...netlist.inputs, ...netlist.flipFlops],
    (net) => options.constraints?.get(net) ?? 'X',
  ).join('');
  await grade(grading, { cube, count, seed: options.seed }, options.workers);
  // The useful vectors are drawn a second time, which costs less than passing them around.
  const [kernel, random] = [new Kernel(netlist), new Random(options.seed)];
  const useful = Int32Array.from(new Set(grading.firstTest))
    .filter((test) => test >= 0)
    .sort();
  let drawn = 0;
  const kept = Array.from(useful, (test) => {
    for (; drawn <= test; drawn += kernel.lanes) kernel.applyFilled(cube, random);
    return kernel.stimulus(test % kernel.lanes);
  });
  const places = new Map(Array.from(useful, (test, place) => [test, place]));
  grading.firstTest.forEach((test, index) => test >= 0 && grading.detect(index, places.get(test) ?? -1));
  return {
    tests: scanTests(netlist, kept),
    faults: grading.verdicts(),
    mismatches: [],
    stopped: grading.budget.stopped,
  };
}
