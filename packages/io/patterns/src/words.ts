import { InputError, quote, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { linesOf } from '@core/diagnostics/internal';

export interface Word {
  readonly text: string;
  readonly location: Required<SourceLocation>;
}

/** The words of a line or a cell, up to the `#` of a comment. */
export function wordsOf({ text, location: { file, line, column } }: Word, pattern: RegExp): Word[] {
  return Array.from(text.split('#', 1)[0].matchAll(pattern), (match) => ({
    text: match[0],
    location: { file, line, column: column + match.index },
  }));
}

/** The words of each line that has any. */
export function* linesOfWords(text: string, file: string, pattern = /\S+/g): Generator<Word[], undefined> {
  for (const [whole, line] of linesOf(text)) {
    const words = wordsOf({ text: whole, location: { file, line, column: 1 } }, pattern);
    if (words.length > 0) yield words;
  }
}

export function errorAt(
  { location }: Pick<Word, 'location'>,
  code: DiagnosticCode,
  message: string,
  remedy: string,
): InputError {
  return new InputError({ code, message, remedy, location });
}

export function emptyFile(file: string, message: string, remedy: string): InputError {
  return new InputError({ code: 'empty-file', message, remedy, location: { file, line: 1, column: 1 } });
}

export function noPatterns(file: string): InputError {
  return emptyFile(file, 'the file holds no patterns', 'Check that it was saved in full.');
}

/** A word of `0`, `1` and `X` in either case, and of `-` if that is allowed, in upper case. */
export function valuesOf({ text, location }: Word, allowKeep = false): string {
  const bad = text.search(allowKeep ? /[^01Xx-]/ : /[^01Xx]/);
  if (bad < 0) return text.toUpperCase();
  throw new InputError({
    code: 'pattern-value',
    message: `${quote(text[bad])} is not a logic value`,
    remedy: allowKeep ? 'Use 0, 1, X or -.' : 'Use 0, 1 or X.',
    location: { ...location, column: location.column + bad },
  });
}
