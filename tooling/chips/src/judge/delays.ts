import type { Random } from '@core/execution';

/** The sets of delays under which a testbench has to hold, by `judge.corner`. */
export const CORNERS = [
  'no delays',
  'cell delays',
  'delays and later clocks lagging',
  'delays and later clocks leading',
];

/** In picoseconds. A clock tree has at most four gates, so its skew stays below the time from a clock to an output. */
const GATE = { least: 10, spread: 30 };
const STORAGE = { least: 200, spread: 40 };
/** Between clock ports: longer than a flip-flop and several gates take, and well inside the shortest pulse. */
const SKEW = 450;

/** Each gives a Verilog delay, such as `#(…) `, that is drawn anew for every call. */
export interface Delays {
  gate(): string;
  storage(): string;
  input(port: string): string;
}

export const NO_DELAYS: Delays = { gate: () => '', storage: () => '', input: () => '' };

export function randomDelays(random: Random, clocks: readonly string[]): Delays {
  const draw = ({ least, spread }: typeof GATE): number => least + random.below(spread + 1);
  const byCorner = (delay: (corner: number) => number): string =>
    `#(${[1, 2, 3].map((corner) => `judge.corner == ${corner} ? ${delay(corner)} : `).join('')}0) `;
  const last = clocks.length - 1;
  return {
    gate: () => byCorner(() => draw(GATE)),
    storage: () => byCorner(() => draw(STORAGE)),
    input(port) {
      const rank = clocks.indexOf(port);
      // Data keeps its hold time against the latest clock.
      if (rank < 0) return byCorner((corner) => draw(GATE) + (corner > 1 && last > 0 ? SKEW : 0));
      return byCorner((corner) => SKEW * [0, 0, rank, last - rank][corner]);
    },
  };
}
