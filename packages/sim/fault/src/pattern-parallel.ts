import { Random } from '@core/execution';
import { singleFaultTargets } from '@core/faults';
import type { TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import type { Columns } from './columns.js';
import type { Grading } from './grading.js';
import { OpenTargets } from './open-targets.js';

/** Grades the tests of one cycle, each in a lane of its own. */
export async function gradeSingleCycleTests(grading: Grading, { tests }: TestSet, columns: Columns): Promise<void> {
  const indices = [...tests.keys()].filter((test) => tests[test].length === 1);
  if (indices.length === 0) return;
  const stimulus = (test: number): string => columns.stimulus(tests[test][0]).replaceAll('-', 'X');
  const targets = singleFaultTargets(grading.representatives);
  const threeValued = indices.some((test) => stimulus(test).includes('X'));
  const kernel = new Kernel(grading.netlist, { lanes: indices.length > 256 ? 512 : 128, threeValued, targets });
  const open = new OpenTargets(kernel);
  for (let start = 0; start < indices.length && open.count > 0; start += kernel.lanes) {
    if (!(await grading.proceed(indices[start]))) return;
    const block = indices.slice(start, start + kernel.lanes);
    kernel.apply(block.map(stimulus));
    kernel.compareOnly(block.map((test) => columns.expected(tests[test][0])));
    open.simulateAndDrop((target, lane) => grading.detect(target, block[lane]));
  }
}

/** So many vectors, each the cube with random values for its `X`. */
export interface RandomVectors {
  readonly cube: string;
  readonly count: number;
  readonly seed?: number;
}

export async function gradeRandomVectors(grading: Grading, { cube, count, seed }: RandomVectors): Promise<void> {
  const random = new Random(seed);
  const kernel = new Kernel(grading.netlist, { targets: singleFaultTargets(grading.representatives) });
  const open = new OpenTargets(kernel);
  for (let done = 0; done < count && open.count > 0 && (await grading.proceed(done)); done += kernel.lanes) {
    kernel.applyFilled(cube, random, count - done);
    open.simulateAndDrop((target, lane) => grading.detect(target, done + lane));
  }
}
