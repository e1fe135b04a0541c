import type { Budget, Random } from '@core/execution';
import type { PatternSource } from './pattern-source.js';
import type { Sequence } from './sequence.js';
import { startOf, type Template } from './template.js';

/** Reverse-transformation fault simulation of the patterns that start in the cycles from `first` up to `end`. */
export function simulateReversed(source: PatternSource, sequence: Sequence, first: number, end: number): void {
  const found = sequence.patternsFrom(first, end);
  const last = source.simulate(found.map(({ pattern }) => pattern));
  if (last >= 0) sequence.include(found[last].start);
}

/**
 * Fills one template after another with patterns. Once its `X` have random values, every other cycle starts a pattern
 * too, and the faults which those detect need none of their own. Hosokawa, Inoue, Hiraoka and Fujiwara, 1999, figure 8.
 * Of several random `fills`, the one that detects most is kept.
 */
export async function fillTemplates(
  source: PatternSource,
  sequence: Sequence,
  template: Template,
  random: Random,
  budget: Budget,
  fills = 1,
): Promise<void> {
  const { skews, first } = template;
  for (let count = 0, simulated = 0; source.remaining > 0;) {
    if (!(await budget.proceed(() => source.progress()))) return;
    const pattern = source.extend(source.empty) ?? source.empty;
    source.simulate([pattern]);
    const start = startOf(template, count++);
    sequence.place(start, pattern);
    if (count % skews.length > 0) continue;
    // The template's last pattern ends where the values end, so later starts wait for the next template.
    const gain = (): number => source.gain(sequence.patternsFrom(simulated, start + 1).map((each) => each.pattern));
    sequence.fillBest(startOf(template, count) + first, random, fills, gain);
    simulateReversed(source, sequence, simulated, start + 1);
    simulated = start + 1;
  }
}
