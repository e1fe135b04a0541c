// One batch of points by the gain in the `conflict` measure. Xiang and Fujiwara, 2002, sections III and V.B.
import type { Budget, Random } from '@core/execution';
import { Gains } from '@analysis/testability/internal';
import { placeByGain, pointsAround } from '../by-measure.js';
import type { Layout } from './layout.js';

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
  await placeByGain(gains, random.shuffle(candidates), count, {
    proceed: () => budget.proceed(),
    place: (point) => {
      const isPlaced = layout.place(point);
      if (isPlaced) gains.take(point);
      return isPlaced;
    },
  });
}
