import { InputError, quote, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { LIMITS, locator, tooLarge, type Limit } from '@core/diagnostics/internal';

/** Every STIL statement has this shape, whatever its keyword. Comments are dropped. */
export interface Statement {
  /** With their quotes. An annotation is `Ann` and its text. */
  readonly words: readonly string[];
  /** What follows `=`. */
  readonly value?: string;
  readonly block: readonly Statement[];
  readonly offset: number;
  /** Without their quotes. */
  readonly labels?: readonly string[];
}

/** The files being read, for messages. Offsets run on from each file to the next. */
export class Source {
  readonly #files: { readonly start: number; readonly locate: (offset: number) => SourceLocation }[] = [];
  #end = 0;

  /** Returns the offset at which the text starts. */
  add(text: string, file: string): number {
    const start = this.#end;
    this.#files.push({ start, locate: locator(text, file) });
    this.#end += text.length + 1;
    return start;
  }

  locate(offset: number): SourceLocation {
    const { start, locate } = this.#files.findLast((file) => file.start <= offset) ?? this.#files[0];
    return locate(offset - start);
  }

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

/** `outerDepth` is that of the block in which the file is included, and `include` gives what an `Include` stands for. */
export function parseStil(
  text: string,
  file: string,
  source: Source,
  outerDepth: number,
  include: (statement: Statement, depth: number) => readonly Statement[],
): Statement[] {
  const start = source.add(text, file);
  let at = 0;
  const take = (pattern: RegExp): string => text.slice(at, (at = skip(pattern, text, at)));
  const takeWord = (): string => {
    QUOTED_WORD.lastIndex = at;
    return QUOTED_WORD.test(text) ? text.slice(at, (at = QUOTED_WORD.lastIndex)) : take(BARE_WORD);
  };
  const unexpected = (): InputError =>
    source.syntax(
      { offset: start + at },
      at < text.length ? `unexpected ${quote(text[at])}` : 'the file ends too early',
    );

  const readStatement = (depth: number): Statement => {
    const words: string[] = [];
    let offset = start + at;
    let value: string | undefined;
    let labels: string[] | undefined;
    for (; ; take(SPACE)) {
      if (words.length === 0) offset = start + at;
      if (text.startsWith('{*', at)) {
        const end = text.indexOf('*}', at + 2);
        if (end < 0) throw source.syntax({ offset }, 'the annotation never ends');
        words.push(text.slice(at + 2, end).trim());
        at = end + 2;
        return { words, block: [], offset, labels };
      }
      if (text[at] === ';' || text[at] === '{')
        return { words, value, block: text[at++] === '{' ? readBlock(depth + 1) : [], offset, labels };
      if (words.length === 1 && value === undefined && (text[at] === ':' || text[at] === '=')) {
        if (text[at++] === ':') (labels ??= []).push(unquote(words.pop()));
        else
          value = take(VALUE)
            .replace(QUOTED_OR_COMMENT, (_, name?: string) => name ?? ' ')
            .trim();
      } else if (value !== undefined || words[words.push(takeWord()) - 1] === '') throw unexpected();
    }
  };

  const readBlock = (depth: number): Statement[] => {
    source.check({ offset: start + at }, 'nesting', depth);
    const statements: Statement[] = [];
    for (take(SPACE); depth === outerDepth ? at < text.length : text[at] !== '}'; take(SPACE)) {
      const statement = readStatement(depth);
      if (statement.words[0] === 'Include') for (const each of include(statement, depth)) statements.push(each);
      else if (statement.words.length > 0) statements.push(statement);
    }
    at++;
    return statements;
  };
  return readBlock(outerDepth);
}
