// What random patterns make of the points so far.
import type { Layout } from './layout.js';
import type { RandomModel } from './model.js';
import type { Survey } from './survey.js';

export interface Round {
  readonly points: number;
  /** The testable faults, those of the points too, and the detected ones among them. */
  readonly total: number;
  readonly detected: number;
}

export function countDetected(layout: Layout, { weights }: RandomModel, { counts }: Survey): Round {
  let [total, detected] = [layout.enabledGates, 0];
  for (let fault = 0; fault < weights.length; fault++) {
    total += weights[fault];
    if (counts[fault] > 0) detected += weights[fault];
  }
  return { points: layout.points.length, total, detected };
}

export function coverageAfter({ total, detected }: Round): number {
  return total === 0 ? 1 : detected / total;
}
