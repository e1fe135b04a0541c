import { InputError, quote, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { LIMITS, tooLarge, type Limit } from '@core/diagnostics/internal';

/** Every STIL statement has this shape, whatever its keyword. Labels and comments are dropped. */
export interface Statement {
  /** With their quotes. An annotation is `Ann` and its text. */
  readonly words: readonly string[];
  /** What follows `=`. */
  readonly value?: string;
  readonly block: readonly Statement[];
  readonly offset: number;
}

/** The file being read, for its messages. */
export class Source {
  constructor(readonly locate: (offset: number) => SourceLocation) {}

  error({ offset }: { readonly offset: number }, code: DiagnosticCode, message: string, remedy: string): InputError {
    return new InputError({ code, message, remedy, location: this.locate(offset) });
  }

  check({ offset }: { readonly offset: number }, limit: Limit, count: number): void {
    if (count > LIMITS[limit]) throw tooLarge(limit, this.locate(offset));
  }

  syntax(at: { readonly offset: number }, message: string): InputError {
    return this.error(at, 'syntax', message, 'Check that the file is whole, and follows IEEE 1450.');
  }
}

const COMMENT = String.raw`//[^\r\n]*|/\*[^]*?\*/`;
// These match a piece at a time, since a pattern that repeats a choice overflows the stack on a long text.
const SPACE = new RegExp(String.raw`\s+|${COMMENT}`, 'y');
const BARE_WORD = /[^\s"'{};:=/]+|\/(?![/*])/y;
const VALUE = new RegExp(String.raw`[^"'{};/=]+|"[^"]*"|'[^'"]*(?:"[^"]*"[^'"]*)*'|${COMMENT}|/(?!\*)`, 'y');
const QUOTED_WORD = /"[^"]*"(?:\[[^\]]*\])?|'[^']*'/y;
const QUOTED_OR_COMMENT = new RegExp(`("[^"]*")|${COMMENT}`, 'g');

/** The offset after as many matches of a pattern as follow each other from `start`. */
function skip(pattern: RegExp, text: string, start: number): number {
  let end = (pattern.lastIndex = start);
  while (pattern.test(text)) end = pattern.lastIndex;
  return end;
}

/** Whether a text claims to be STIL. */
export function isStil(text: string): boolean {
  const start = skip(SPACE, text, 0);
  return /^STIL\b/.test(text.slice(start, start + 5));
}

export function unquote(word = ''): string {
  return word.replace(/^"([^"]*)"/, '$1');
}

export function withKeyword(statements: readonly Statement[], keyword: string): Statement[] {
  return statements.filter(({ words }) => words[0] === keyword);
}

export function parseStil(text: string, source: Source): Statement[] {
  let at = 0;
  const take = (pattern: RegExp): string => text.slice(at, (at = skip(pattern, text, at)));
  const takeWord = (): string => {
    QUOTED_WORD.lastIndex = at;
    return QUOTED_WORD.test(text) ? text.slice(at, (at = QUOTED_WORD.lastIndex)) : take(BARE_WORD);
  };
  const unexpected = (): InputError =>
    source.syntax({ offset: at }, at < text.length ? `unexpected ${quote(text[at])}` : 'the file ends too early');

  const readStatement = (depth: number): Statement => {
    const words: string[] = [];
    let offset = at;
    let value: string | undefined;
    for (; ; take(SPACE)) {
      if (words.length === 0) offset = at;
      if (text.startsWith('{*', at)) {
        const end = text.indexOf('*}', at + 2);
        if (end < 0) throw source.syntax({ offset }, 'the annotation never ends');
        words.push(text.slice(at + 2, end).trim());
        at = end + 2;
        return { words, block: [], offset };
      }
      if (text[at] === ';' || text[at] === '{')
        return { words, value, block: text[at++] === '{' ? readBlock(depth + 1) : [], offset };
      if (words.length === 1 && value === undefined && (text[at] === ':' || text[at] === '=')) {
        if (text[at++] === ':') words.pop();
        else
          value = take(VALUE)
            .replace(QUOTED_OR_COMMENT, (_, name?: string) => name ?? ' ')
            .trim();
      } else if (value !== undefined || words[words.push(takeWord()) - 1] === '') throw unexpected();
    }
  };

  const readBlock = (depth: number): Statement[] => {
    source.check({ offset: at }, 'nesting', depth);
    const statements: Statement[] = [];
    for (take(SPACE); depth === 0 ? at < text.length : text[at] !== '}'; take(SPACE)) {
      const statement = readStatement(depth);
      if (statement.words.length > 0) statements.push(statement);
    }
    at++;
    return statements;
  };
  return readBlock(0);
}
