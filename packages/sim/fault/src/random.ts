import { Random } from '@core/diagnostics/internal';
import type { Netlist } from '@core/netlist';
import { accessOf, type Cycle, type Test, type TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import { gradeTests, type GradeResult } from './grade.js';
import { Grading, type GradeOptions } from './grading.js';
import { scanTests } from './scan-tests.js';
import { simulateTests } from './responses.js';
import { grade } from './service.js';

export interface RandomGradeOptions extends GradeOptions {
  /** Default `full`. */
  readonly scan?: 'full' | 'none';
  /** Inputs that keep one value. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
}

const LAUNCHES_AT_ONCE = 2048;

function randomSequence(netlist: Netlist, length: number, options: RandomGradeOptions): TestSet {
  const random = new Random(options.seed);
  const outputs = 'X'.repeat(netlist.outputs.length);
  const sequence = Array.from({ length }, (): Cycle => {
    return {
      inputs: Array.from(netlist.inputs, (net) => options.constraints?.get(net) ?? random.below(2)).join(''),
      load: '',
      outputs,
      capture: '',
      ...(options.model === 'transition' && { fast: true }),
    };
  });
  return simulateTests(netlist, { ...accessOf(netlist, []), tests: [sequence] });
}

function randomLaunches(netlist: Netlist, count: number, random: Random, options: RandomGradeOptions): Test[] {
  const access = accessOf(netlist);
  const values = (nets: Int32Array): string =>
    Array.from(nets, (net) => options.constraints?.get(net) ?? random.below(2)).join('');
  const { inputs, flipFlops } = netlist;
  const unseen = { outputs: 'X'.repeat(access.outputs.length), capture: 'X'.repeat(flipFlops.length) };
  const stimuli = Array.from({ length: count }, () => [
    { ...unseen, inputs: values(inputs), load: values(flipFlops) },
    { ...unseen, inputs: values(inputs), load: '-'.repeat(flipFlops.length) },
  ]);
  return simulateTests(netlist, { ...access, tests: stimuli }).tests.map(([, second], test) => [
    stimuli[test][0],
    { ...second, fast: true },
  ]);
}

/** Random vectors with full scan, or one random sequence without scan. */
export function randomTests(netlist: Netlist, count: number, options: RandomGradeOptions = {}): TestSet {
  if (options.scan === 'none' && netlist.flipFlops.length > 0) return randomSequence(netlist, count, options);
  const random = new Random(options.seed);
  const sources = [...netlist.inputs, ...netlist.flipFlops];
  const vector = (): string => sources.map((net) => options.constraints?.get(net) ?? random.below(2)).join('');
  return scanTests(netlist, Array.from({ length: count }, vector));
}

/** Random broadside pairs with full scan, or one random sequence at the rated clock without scan. */
export function randomDelayTests(netlist: Netlist, count: number, options: RandomGradeOptions = {}): TestSet {
  if (options.scan === 'none' && netlist.flipFlops.length > 0)
    return randomSequence(netlist, count, { ...options, model: 'transition' });
  return { ...accessOf(netlist), tests: randomLaunches(netlist, count, new Random(options.seed), options) };
}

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
  options: RandomGradeOptions = {},
): Promise<GradeResult> {
  if (options.scan === 'none' && netlist.flipFlops.length > 0)
    return gradeTests(netlist, randomSequence(netlist, count, options), options);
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
