import { InputError, quote } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import { locateInLibrary } from './include.js';

export interface Attribute {
  readonly value: string;
  readonly offset: number;
}

export interface Group {
  readonly type: string;
  readonly names: readonly string[];
  readonly offset: number;
  readonly attributes: Map<string, Attribute>;
  readonly groups: Group[];
}

/** Timing and power tables are nearly all of a library, so any group but these is only scanned for its end. */
const KEPT = /^(library|cell|test_cell|pin|pg_pin|bus|bundle|type|statetable|memory|(ff|latch)(_bank)?)$/;
const TIMING = /^(timing|lu_table_template|cell_(rise|fall)|(rise|fall)_transition)$/;
// These match a piece at a time, since a pattern that repeats a choice overflows the stack on a long text.
const BLANK = /\s+|\\(?=[ \t]*\n)|\/\*[^]*?\*\/|\/\/[^\n]*/y;
const ARGUMENT = /[^\s;(){},"\\/]+|\/(?!\*)/y;
const BARE_VALUE = /[^;{}"\n/\\]+|\/(?![*/])|\\[ \t]*\n?/y;
const WORD = /[^\s:;(){},"\\]+/y;
const NESTING = /[{}"]|\/[*/]/g;
const CONTINUATION = /\\[ \t]*\n/g;

class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly keepsTiming: boolean,
  ) {}

  parse(): Group[] {
    const open: Group[] = [{ type: '', names: [], offset: 0, attributes: new Map(), groups: [] }];
    for (let next = this.peek(); next !== ''; next = this.peek()) {
      if (next === ';') this.at++;
      else if (open.length > 1 && this.accept('}')) open.pop();
      else {
        const group = this.statement(open[open.length - 1]);
        if (group) this.checkNesting(open.push(group) - 1);
      }
    }
    if (open.length > 1) this.unclosed(open[open.length - 1].type, open[open.length - 1].offset);
    return open[0].groups;
  }

  /** Returns the group that the statement opens, if its contents are to be read. */
  private statement(parent: Group): Group | undefined {
    const offset = this.at;
    const type = this.match(WORD) || this.expected('an attribute or a group');
    if (this.accept(':')) {
      const quoted = this.peek() === '"';
      const start = this.at;
      const value = quoted ? this.string() : this.match(BARE_VALUE).replace(CONTINUATION, ' ').trim();
      parent.attributes.set(type, { value, offset: start });
      return undefined;
    }
    if (!this.accept('(')) this.expected(`":" or "(" after ${quote(type)}`);
    const names: string[] = [];
    while (!this.accept(')')) {
      if (this.accept(',')) continue;
      names.push(this.peek() === '"' ? this.string() : this.match(ARGUMENT) || this.expected('")"'));
    }
    if (!this.accept('{')) parent.attributes.set(type, { value: names.join(' '), offset });
    else if (!KEPT.test(type) && !(this.keepsTiming && TIMING.test(type))) this.skipGroup(type, offset);
    else {
      parent.groups.push({ type, names, offset, attributes: new Map(), groups: [] });
      return parent.groups.at(-1);
    }
    return undefined;
  }

  private skipGroup(type: string, offset: number): void {
    for (let depth = 1; depth > 0;) {
      NESTING.lastIndex = this.at;
      if (!NESTING.test(this.text)) this.unclosed(type, offset);
      this.at = NESTING.lastIndex;
      const found = this.text[this.at - 1];
      if (found === '{') this.checkNesting(++depth);
      else if (found === '}') depth--;
      else if (found === '"') this.endString();
      else {
        this.at -= 2;
        this.peek();
      }
    }
  }

  private checkNesting(depth: number): void {
    if (depth > LIMITS.nesting) throw tooLarge('nesting', locateInLibrary(this.text, this.file, this.at - 1));
  }

  private string(): string {
    const start = ++this.at;
    this.endString();
    return this.text.slice(start, this.at - 1).replace(CONTINUATION, ' ');
  }

  private endString(): void {
    let end = this.text.indexOf('"', this.at);
    while (end > 0 && this.text[end - 1] === '\\') end = this.text.indexOf('"', end + 1);
    if (end < 0) this.fail('this string never ends', this.at - 1);
    this.at = end + 1;
  }

  private match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.at);
    while (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private peek(): string {
    this.match(BLANK);
    if (this.text.startsWith('/*', this.at)) this.fail('this comment never ends', this.at);
    return this.text.charAt(this.at);
  }

  private accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  private expected(what: string): never {
    const found = this.at < this.text.length ? quote(this.text[this.at]) : 'the end of the file';
    return this.fail(`expected ${what}, found ${found}`, this.at);
  }

  private unclosed(type: string, offset: number): never {
    return this.fail(`the file ends inside this ${quote(type)} group`, offset);
  }

  private fail(message: string, offset: number): never {
    const remedy = 'Check that the file is a complete Liberty library, with its braces and quotes in pairs.';
    throw new InputError({ code: 'syntax', message, remedy, location: locateInLibrary(this.text, this.file, offset) });
  }
}

/** The top-level groups of a Liberty file, with all that bears on the logic of cells, and on their delays if asked. */
export function parseGroups(text: string, file: string, keepsTiming = false): Group[] {
  return new Parser(text, file, keepsTiming).parse();
}

export function groupsOf(parent: Group, ...types: string[]): Group[] {
  return parent.groups.filter(({ type }) => types.includes(type));
}

export function valueOf(group: Group, name: string): string | undefined {
  return group.attributes.get(name)?.value;
}
