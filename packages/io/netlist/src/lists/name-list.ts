import type { SourceLocation } from '@core/diagnostics';
import { linesOf } from '@core/diagnostics/internal';

/** The names in a list, which has white space between them. `#` starts a comment. */
export function* listedNames(text: string, file: string): Generator<{ word: string; location: SourceLocation }> {
  for (const [whole, line] of linesOf(text))
    for (const { 0: word, index } of whole.split('#', 1)[0].matchAll(/\S+/g))
      yield { word, location: { file, line, column: index + 1 } };
}
