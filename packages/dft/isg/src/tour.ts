import type { Random } from '@core/execution';

const MOVES_PER_CITY = 30;

/**
 * A short tour for the asymmetric travelling-salesman problem, as an order of the cities that starts with city 0. The
 * nearest-neighbour tour, or the cities' own order if that is shorter, is improved by exchanging adjacent stretches,
 * which is the 3-opt move that reverses nothing. Moves that change nothing are taken too, since many distances are equal.
 */
export function shortTour(count: number, distance: (from: number, to: number) => number, random: Random): number[] {
  const costs = Array.from({ length: count }, (_, from) =>
    Int32Array.from({ length: count }, (_, to) => distance(from, to)),
  );
  const lengthOf = (order: readonly number[]): number =>
    order.reduce((sum, city, index) => sum + costs[city][order[(index + 1) % count]], 0);
  const own = [...costs.keys()];
  const greedy = [0];
  for (const left = new Set(own.slice(1)); left.size > 0; left.delete(greedy[greedy.length - 1])) {
    const row = costs[greedy[greedy.length - 1]];
    greedy.push([...left].reduce((a, b) => (row[b] < row[a] ? b : a)));
  }

  const tour = Int32Array.from(lengthOf(own) <= lengthOf(greedy) ? own : greedy);
  const turned = new Int32Array(count);
  for (let move = 0; count > 2 && move < MOVES_PER_CITY * count; move++) {
    // The tour is turned so that the link to replace leads from its last city to its first.
    const cut = random.below(count);
    const [first, last] = [tour[cut], tour[(cut + count - 1) % count]];
    turned.set(tour.subarray(cut));
    turned.set(tour.subarray(0, cut), count - cut);
    const [fromLast, bound] = [costs[last], Math.max(costs[last][first], 1)];
    let second = -1;
    for (let index = 1, seen = 0; index < count - 1; index++) {
      if (fromLast[turned[index]] < bound && random.below(++seen) === 0) second = index;
    }
    if (second < 0) continue;
    const before = turned[second - 1];
    const opened = costs[last][turned[second]] - costs[last][first] - costs[before][turned[second]];
    let third = -1;
    let least = 0;
    let ties = 0;
    for (let index = second + 1; index < count; index++) {
      const change =
        opened +
        costs[turned[index - 1]][first] +
        costs[before][turned[index]] -
        costs[turned[index - 1]][turned[index]];
      if (change < least) ties = 0;
      if (change < least) least = change;
      if (change === least && random.below(++ties) === 0) third = index;
    }
    if (third < 0) continue;
    tour.set(turned.subarray(second, third));
    tour.set(turned.subarray(0, second), third - second);
    tour.set(turned.subarray(third), third);
  }
  return [...tour.slice(tour.indexOf(0)), ...tour.slice(0, tour.indexOf(0))];
}
