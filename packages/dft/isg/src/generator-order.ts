import type { Random } from '@core/execution';
import { tableCost, type TableRow } from '@core/fsm/internal';
import { fillFrom } from './state-cubes.js';

export interface Order {
  readonly values: string[];
  /** The literals of the generator that steps through them. */
  readonly cost: number;
}

/** A value, and the cube that it must stay within. */
interface Step {
  readonly cube: string;
  readonly value: string;
}

/** The generator's table: from the start to the first value, and from each value to the next. */
export function stepRows(start: string, values: readonly string[]): TableRow[] {
  return values.map((output, index) => ({ input: index === 0 ? start : values[index - 1], output }));
}

/** The start leads to the first value, so anywhere but at the end it would need two successors. */
function valuesOf(steps: readonly Step[], start: string): string[] {
  const values = steps.map(({ value }) => value);
  return values.includes(start) ? [...values.filter((value) => value !== start), start] : values;
}

function reversed(value: string): string {
  return value.split('').reverse().join('');
}

/** The position of a value in the Gray code, in binary. */
function grayRank(value: string): string {
  let parity = 0;
  return value.replace(/./g, (bit) => String((parity ^= Number(bit))));
}

/** Counting and Gray order, from either end of the word, up and down, each going on from the start. */
function naturalOrders(cubes: readonly string[], start: string): Step[][] {
  const ranks = [String, reversed, grayRank, (value: string): string => grayRank(reversed(value))];
  return [start, '1'.repeat(start.length), '0'.repeat(start.length)].flatMap((fill) =>
    ranks.flatMap((rank) => {
      const origin = rank(start);
      const steps = cubes
        .map((cube) => ({ cube, value: fillFrom(cube, fill), key: rank(fillFrom(cube, fill)) }))
        .sort((a, b) => (a.key < b.key ? -1 : 1));
      const upward = [...steps.filter(({ key }) => key > origin), ...steps.filter(({ key }) => key <= origin)];
      return [upward, upward.toReversed()];
    }),
  );
}

/** Flips a free bit, swaps two values, or moves a run of values, which keeps most of the table's rows. */
function neighbour(steps: readonly Step[], random: Random): Step[] {
  const changed = [...steps];
  const [first, second] = [random.below(steps.length), random.below(steps.length)];
  const { cube, value } = steps[first];
  const free = [...cube.matchAll(/X/g)];
  if (free.length > 0 && random.below(2) === 0) {
    const bit = free[random.below(free.length)].index;
    changed[first] = { cube, value: value.slice(0, bit) + (value[bit] === '0' ? '1' : '0') + value.slice(bit + 1) };
  } else if (random.below(3) === 0) {
    [changed[first], changed[second]] = [changed[second], changed[first]];
  } else {
    const run = changed.splice(Math.min(first, second), Math.abs(first - second) + 1);
    changed.splice(random.below(changed.length + 1), 0, ...run);
  }
  return changed;
}

/** Completes and orders mutually incompatible cubes for a small generator, looking at `trials` tables at most. */
export function searchOrder(cubes: readonly string[], start: string, trials: number, random: Random): Order {
  const costs = new Map<string, number>();
  const evaluate = (steps: readonly Step[]): Order & { steps: readonly Step[] } => {
    const values = valuesOf(steps, start);
    const key = values.join();
    const cost = costs.get(key) ?? tableCost(stepRows(start, values));
    costs.set(key, cost);
    return { steps, values, cost };
  };
  const seeds = naturalOrders(cubes, start).slice(0, Math.ceil(trials / 2));
  let best = seeds.map(evaluate).reduce((a, b) => (b.cost < a.cost ? b : a));
  let current = best;
  for (let left = trials - seeds.length; left > 0 && best.cost > 0; left--) {
    const next = evaluate(neighbour(current.steps, random));
    // Accepting a slightly worse table, less and less so, gets the search out of shallow minima.
    if (next.cost <= current.cost + random.below(1 + (3 * left) / trials)) current = next;
    if (next.cost < best.cost) best = next;
  }
  return best;
}
