import type { StopReason } from '@core/execution';
import type { GradedFaults } from '@core/faults';
import type { Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { behindCompactor } from './compactor.js';
import { Grading, type GradeOptions } from './grading.js';
import { checkResponses, type Mismatch } from './responses.js';
import { grade } from './service.js';

export interface GradeResult {
  /** The same stimuli. Each expected 0 or 1 is replaced by the simulated value, and `X` stays `X`. */
  readonly tests: TestSet;
  /** A fault that no test detects is undetected, or aborted if the run was stopped. */
  readonly faults: GradedFaults;
  readonly mismatches: readonly Mismatch[];
  readonly stopped?: StopReason;
}

/**
 * Finds the first test that detects each fault. A test detects a fault when a value that it compares is known,
 * and opposite, in the fault-free and the faulty circuit.
 */
export async function gradeTests(netlist: Netlist, set: TestSet, options: GradeOptions = {}): Promise<GradeResult> {
  const grading = new Grading(netlist, options);
  const { tests, mismatches } = checkResponses(netlist, set);
  const compacted = grading.representatives.length > 0 ? behindCompactor(netlist, tests) : undefined;
  if (compacted) {
    const faults = grading.representatives.map(compacted.faultOf);
    const inner = new Grading(compacted.netlist, { ...options, ...grading.budget.remaining, faults });
    await grade(inner, compacted.tests, options.workers);
    const { test, cycle } = inner.verdicts();
    test.forEach((first, index) => first >= 0 && grading.detect(index, first, cycle?.[index]));
    if (inner.budget.stopped) await grading.proceed(tests.tests.length);
  } else await grade(grading, tests, options.workers);
  return { tests, faults: grading.verdicts(), mismatches, stopped: grading.budget.stopped };
}
