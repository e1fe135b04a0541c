import type { Budget, Random } from '@core/execution';
import type { Model } from './model.js';
import type { PatternSource } from './pattern-source.js';
import { simulateReversed } from './reverse.js';
import type { Sequence } from './sequence.js';

/** Simulating many patterns costs little more than one, so a model waits a cycle longer for each so many nets. */
const NETS_PER_CYCLE = 5000;

/**
 * Starts a pattern in every cycle. It inherits the values that earlier patterns have put in its cells, and the search
 * spends the rest on further targets. Unlike a template, this overlaps patterns that share cells, wherever their values
 * agree. It ends, because a window that gains nothing for a whole span is empty.
 */
export async function overlapPatterns(
  source: PatternSource,
  sequence: Sequence,
  { netlist, span }: Model,
  random: Random,
  budget: Budget,
): Promise<void> {
  const interval = Math.ceil(netlist.size / NETS_PER_CYCLE);
  for (let start = 0, settled = 0; source.remaining > 0; start++) {
    if (!(await budget.proceed(() => source.progress()))) return;
    const pattern = source.extend(sequence.extract(start) ?? source.empty);
    if (pattern !== undefined) sequence.place(start, pattern);
    sequence.fill(start + 1, random);
    if (start % interval > 0) continue;
    simulateReversed(source, sequence, settled, start + 1);
    settled = Math.max(0, start + 2 - span);
  }
}
