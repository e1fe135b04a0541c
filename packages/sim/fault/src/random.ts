import { Random } from '@core/diagnostics';
import { singleFaultTargets } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { accessOf, type Cycle } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import { gradeTests, type GradeResult } from './grade.js';
import { Grading, type GradeOptions } from './grading.js';
import { OpenTargets } from './open-targets.js';
import { scanTests } from './scan-tests.js';
import { simulateTests } from './responses.js';

export interface RandomGradeOptions extends GradeOptions {
  /** Default `full`. */
  readonly scan?: 'full' | 'none';
  /** Inputs that keep one value. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
}

function gradeRandomSequence(netlist: Netlist, length: number, options: RandomGradeOptions): Promise<GradeResult> {
  const random = new Random(options.seed);
  const outputs = 'X'.repeat(netlist.outputs.length);
  const sequence = Array.from({ length }, (): Cycle => {
    return {
      inputs: Array.from(netlist.inputs, (net) => options.constraints?.get(net) ?? random.below(2)).join(''),
      load: '',
      outputs,
      capture: '',
    };
  });
  return gradeTests(netlist, simulateTests(netlist, { ...accessOf(netlist, []), tests: [sequence] }), options);
}

/**
 * With full scan, simulates `count` random vectors, and keeps as tests those that detect a new fault. Without scan,
 * simulates one random sequence of `count` cycles.
 */
export async function gradeRandomTests(
  netlist: Netlist,
  count: number,
  options: RandomGradeOptions = {},
): Promise<GradeResult> {
  if (options.scan === 'none' && netlist.flipFlops.length > 0) return gradeRandomSequence(netlist, count, options);
  const grading = new Grading(netlist, options);
  const random = new Random(options.seed);
  const targets = singleFaultTargets(grading.representatives);
  const kernel = new Kernel(netlist, { targets });
  const open = new OpenTargets(kernel, targets.count);
  const anyVector = Array.from(
    [...netlist.inputs, ...netlist.flipFlops],
    (net) => options.constraints?.get(net) ?? 'X',
  ).join('');
  const kept: string[] = [];
  for (let done = 0; done < count && open.count > 0 && (await grading.proceed(done)); done += kernel.lanes) {
    const detections: [lane: number, target: number][] = [];
    kernel.applyFilled(anyVector, random, count - done);
    open.simulateAndDrop((target, lane) => detections.push([lane, target]));
    detections
      .sort(([a], [b]) => a - b)
      .forEach(([lane, target], index) => {
        if (index === 0 || detections[index - 1][0] !== lane) kept.push(kernel.stimulus(lane));
        grading.detect(target, kept.length - 1);
      });
  }
  return {
    tests: scanTests(netlist, kept),
    faults: grading.verdicts(),
    mismatches: [],
    stopped: grading.budget.stopped,
  };
}
