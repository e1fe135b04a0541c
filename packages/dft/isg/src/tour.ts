import type { Random } from '@core/diagnostics';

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

  let tour = lengthOf(own) <= lengthOf(greedy) ? own : greedy;
  for (let move = 0; count > 2 && move < MOVES_PER_CITY * count; move++) {
    // The tour is turned so that the link to replace leads from its last city to its first.
    const cut = random.below(count);
    const [first, last] = [tour[cut], tour[(cut + count - 1) % count]];
    const turned = [...tour.slice(cut), ...tour.slice(0, cut)];
    let second = -1;
    for (let index = 1, seen = 0; index < count - 1; index++) {
      if (costs[last][turned[index]] < Math.max(costs[last][first], 1) && random.below(++seen) === 0) second = index;
    }
    if (second < 0) continue;
    const before = turned[second - 1];
    const opened = costs[last][turned[second]] - costs[last][first] - costs[before][turned[second]];
    let [third, least, ties] = [-1, 0, 0];
    for (let index = second + 1; index < count; index++) {
      const change =
        opened +
        costs[turned[index - 1]][first] +
        costs[before][turned[index]] -
        costs[turned[index - 1]][turned[index]];
      if (change < least) [least, ties] = [change, 0];
      if (change === least && random.below(++ties) === 0) third = index;
    }
    if (third >= 0) tour = [...turned.slice(second, third), ...turned.slice(0, second), ...turned.slice(third)];
  }
  return [...tour.slice(tour.indexOf(0)), ...tour.slice(0, tour.indexOf(0))];
}
