import type { Random } from '@core/execution';
import type { TableRow } from '@core/fsm/internal';
import { searchOrder, stepRows } from './generator-order.js';
import { project, rankSplits } from './loaded-bits.js';
import { fillFrom, rowWithin } from './state-cubes.js';

export interface GeneratorPlan {
  /** The state bits that come straight from inputs, in ascending order. */
  readonly loaded: number[];
  /** The other state bits, which the generator reads and writes. */
  readonly generated: number[];
  /** What the generated bits step through after a reset. Their reset value, if it is needed, comes last. */
  readonly values: string[];
  /** From the present value to the next. Like `values`, empty if no bit is generated. */
  readonly rows: TableRow[];
  /** Each invalid cube, completed. Its generated bits are one of `values`. */
  readonly states: string[];
}

const SPLITS_SEARCHED = 4;
const MOST_TRIALS = 3000;
/** The search's effort, in a unit that follows the time to minimize a table. A clock would make results vary. */
const EFFORT = 8_000_000;

function affordableTrials(values: number, width: number): number {
  return Math.max(1, Math.min(MOST_TRIALS, Math.floor(EFFORT / (values * width * (values + width)))));
}

/**
 * Plans the invalid test state generator of Ohtake, Masuzawa and Fujiwara, "A Non-Scan DFT Method for Controllers to
 * Achieve Complete Fault Efficiency", with `loadable` state bits taken from inputs as in its figure 6. The paper leaves
 * open which bits those are and in what order the values come; both are chosen here to make the generator small.
 */
export function planGenerator(
  resetState: string,
  invalid: readonly string[],
  loadable: number,
  random: Random,
): GeneratorPlan {
  const splits = rankSplits(invalid, resetState.length, Math.min(loadable, resetState.length));
  const [{ loaded, generated, needed }] = splits;
  if (generated.length === 0 || invalid.length === 0)
    return { loaded, generated, values: [], rows: [], states: invalid.map((cube) => fillFrom(cube, resetState)) };

  const trials = affordableTrials(needed.length, generated.length);
  const best = splits
    .slice(0, Math.min(SPLITS_SEARCHED, trials))
    .map((split, _, searched) => {
      const start = project(resetState, split.generated);
      return { ...split, start, ...searchOrder(split.needed, start, Math.floor(trials / searched.length), random) };
    })
    .reduce((a, b) => (b.cost < a.cost ? b : a));
  const states = invalid.map((cube) => {
    const value = rowWithin(best.values, project(cube, best.generated));
    const bits = fillFrom(cube, resetState).split('');
    best.generated.forEach((bit, index) => (bits[bit] = value[index]));
    return bits.join('');
  });
  const { values, start } = best;
  return { loaded: best.loaded, generated: best.generated, values, rows: stepRows(start, values), states };
}
