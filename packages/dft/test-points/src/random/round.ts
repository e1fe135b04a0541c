// What random patterns make of the points so far.
import type { Layout } from './layout.js';
import type { RandomModel } from './model.js';
import { ENOUGH, type Survey } from './survey.js';

export interface Round {
  readonly points: number;
  /** The testable faults, those of the points too, and the detected ones among them. */
  readonly total: number;
  readonly detected: number;
  /**
   * The faults that half as many patterns would be expected to miss. A fault that was detected n times counts 2⁻ⁿ. Unlike
   * the missed faults themselves, this does not jump when one lucky pattern detects hundreds.
   */
  readonly atRisk: number;
}

export function countDetected(layout: Layout, { weights }: RandomModel, { counts }: Survey): Round {
  const { enabledGates } = layout;
  let [total, detected, atRisk] = [enabledGates, 0, enabledGates];
  for (let fault = 0; fault < weights.length; fault++) {
    total += weights[fault];
    if (counts[fault] > 0) detected += weights[fault];
    if (counts[fault] < ENOUGH) atRisk += weights[fault] / (1 << counts[fault]);
  }
  return { points: layout.points.length, total, detected, atRisk };
}

export function coverageAfter({ total, detected }: Round): number {
  return total === 0 ? 1 : detected / total;
}
