import { InputError, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';

export interface Word {
  readonly text: string;
  readonly location: Required<SourceLocation>;
}

/** The words of each line that has any. `#` starts a comment. */
export function* linesOfWords(text: string, file: string, wordPattern = /\S+/g): Generator<Word[], undefined> {
  let line = 0;
  for (const whole of text.replace(/^\ufeff/, '').split(/\r\n?|\n/)) {
    line++;
    const words = Array.from(whole.split('#', 1)[0].matchAll(wordPattern), (match) => ({
      text: match[0],
      location: { file, line, column: match.index + 1 },
    }));
    if (words.length > 0) yield words;
  }
}

export function errorAt({ location }: Word, code: DiagnosticCode, message: string, remedy: string): InputError {
  return new InputError({ code, message, remedy, location });
}

export function noPatterns(file: string): InputError {
  const location = { file, line: 1, column: 1 };
  return new InputError({
    code: 'empty-file',
    message: 'the file holds no patterns',
    remedy: 'Check that it was saved in full.',
    location,
  });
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
