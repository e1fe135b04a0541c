// One batch of points by the gain in the `conflict` measure. Xiang and Fujiwara, 2002, sections III and V.B.
import type { Budget, Random } from '@core/execution';
import type { TestPoint } from '@analysis/testability';
import { Gains } from '@analysis/testability/internal';
import { placeByGain, pointsAround } from '../by-measure.js';
import type { Layout } from './layout.js';

/** Under full scan most lines cost nothing, and yet a point on one may end the conflicts of others. */
const UNSCREENED = 500;

/** The gain is summed over the faults that the patterns miss, and the candidates are the nets around those. */
export async function placeByConflict(
  layout: Layout,
  missed: Int32Array,
  count: number,
  random: Random,
  budget: Budget,
): Promise<void> {
  const gains = new Gains(layout.conflict, missed);
  const candidates = pointsAround(layout.subject.netlist, missed).filter((point) => layout.allows(point));
  const place = (point: TestPoint): boolean => {
    const isPlaced = layout.place(point);
    if (isPlaced) gains.take(point);
    return isPlaced;
  };
  await placeByGain(gains, random.shuffle(candidates), count, { proceed: () => budget.proceed(), place }, UNSCREENED);
}
