import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import { LIMITS, linesOf, tooLarge } from '@core/diagnostics/internal';

export interface Line {
  readonly words: readonly string[];
  readonly location: SourceLocation;
}

export interface KissLines {
  /** The lines that may be there once, by keyword. Their words start after it. */
  readonly headers: ReadonlyMap<string, Line>;
  readonly codes: readonly Line[];
  readonly rows: readonly Line[];
}

const HEADERS = ['.i', '.o', '.p', '.s', '.r', '.ilb', '.ob'];
const SKIPPED = ['.model', '.start_kiss', '.end_kiss', '.type'];

export function syntaxError({ location }: Pick<Line, 'location'>, message: string, remedy: string): InputError {
  return new InputError({ code: 'syntax', message, remedy, location });
}

/** The words of each line, without comments and blank lines. */
export function* splitLines(text: string, file: string): Generator<Line> {
  for (const [whole, line] of linesOf(text)) {
    const words = whole.replace(/#.*/s, '').match(/\S+/g);
    if (words) yield { words, location: { file, line, column: whole.search(/\S/) + 1 } };
  }
}

/** Sorts the lines of a KISS2 file by kind. */
export function splitKiss(lines: Iterable<Line>): KissLines {
  const headers = new Map<string, Line>();
  const codes: Line[] = [];
  const rows: Line[] = [];
  let ended = false;
  for (const { words, location } of lines) {
    if (rows.length + codes.length > LIMITS.transitions + LIMITS.states) throw tooLarge('transitions', location);
    const keyword = words[0].toLowerCase();
    const line = { words: words.slice(1), location };
    if (keyword === '.e' || keyword === '.end') ended = true;
    else if (SKIPPED.includes(keyword)) continue;
    else if (keyword === '.code') codes.push(line);
    else if (ended) throw syntaxError(line, 'text after the end of the table', 'Remove it, or move .e below it.');
    else if (!keyword.startsWith('.')) rows.push({ words, location });
    else if (!HEADERS.includes(keyword))
      throw syntaxError(line, `unknown keyword ${quote(words[0])}`, `KISS2 has ${HEADERS.join(' ')} .code and .e.`);
    else if (headers.has(keyword)) throw syntaxError(line, `a second ${keyword} line`, 'A file holds one machine.');
    else headers.set(keyword, line);
  }
  return { headers, codes, rows };
}
