import type { Budget, Random } from '@core/diagnostics/internal';
import type { PatternSource } from './pattern-source.js';
import type { Sequence } from './sequence.js';
import { startOf, type Template } from './template.js';

/** Reverse-transformation fault simulation of the patterns that a sequence has at some starts. */
export function simulateReversed(source: PatternSource, sequence: Sequence, starts: readonly number[]): void {
  const found = starts.flatMap((start) => {
    const pattern = sequence.extract(start);
    return pattern === undefined ? [] : [{ start, pattern }];
  });
  const last = source.simulate(found.map(({ pattern }) => pattern));
  if (last >= 0) sequence.include(found[last].start);
}

export function range(first: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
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
    const starts = range(simulated, start + 1);
    const gain = (): number => source.gain(starts.flatMap((each) => sequence.extract(each) ?? []));
    sequence.fillBest(startOf(template, count) + first, random, fills, gain);
    simulateReversed(source, sequence, starts);
    simulated = start + 1;
  }
}
