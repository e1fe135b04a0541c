import type { Progress } from '@core/execution';
import { counted, formatPercent } from '@core/sections';

const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[K';

type Terminal = Pick<NodeJS.WriteStream, 'write' | 'columns'>;

/** One line that redraws itself. The bar is the share of faults with a verdict. */
export class ProgressBar {
  readonly #terminal: Terminal;
  #visible = false;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  update({ phase, total, detected, decided, tests, hard }: Progress): void {
    const share = (count: number): number => (total > 0 ? Math.min(1, count / total) : 0);
    const bar = '█'.repeat(Math.floor(BAR_WIDTH * share(decided))).padEnd(BAR_WIDTH, '░');
    const coverage = `${bar} ${formatPercent(share(detected))}`;
    const line = hard
      ? `${coverage}, ${counted(hard, 'hard fault')} left; Ctrl-C keeps the rest: ${phase}`
      : `${coverage} coverage, ${tests} tests: ${phase}`;
    // A line that wraps could not be erased.
    this.#terminal.write(ERASE_LINE + line.slice(0, (this.#terminal.columns || 80) - 1));
    this.#visible = true;
  }

  clear(): void {
    if (this.#visible) this.#terminal.write(ERASE_LINE);
    this.#visible = false;
  }
}
