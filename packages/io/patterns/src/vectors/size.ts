import type { SourceLocation } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';

/** Throws an `InputError` if so many vectors, of so many values each, are more than can be simulated. */
export function checkSize(vectors: number, width: number, location: SourceLocation): void {
  if (vectors > LIMITS.cycles) throw tooLarge('cycles', location);
  if (vectors * width > LIMITS.patternValues) throw tooLarge('patternValues', location);
}

/** How often a global pattern matches, counted no further than the limit on vectors. */
export function countVectors(text: string, pattern: RegExp): number {
  let count = 0;
  for (pattern.lastIndex = 0; count <= LIMITS.cycles && pattern.test(text);) count++;
  return count;
}
