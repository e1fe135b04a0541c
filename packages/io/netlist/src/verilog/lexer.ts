import { quote, type InputError } from '@core/diagnostics';
import { KEYWORDS, SYSTEM_VERILOG } from './keywords.js';
import type { ModelScope } from './model-scope.js';
import type { Segment } from './preprocess.js';
import type { Sources } from './sources.js';

export const NAME = '<name>';
export const DECIMAL = '<decimal>';
/** The part of a number from its apostrophe on. */
export const BASED = '<based>';
export const END = '<end>';
const OTHER = '<other>';

const DIGITS = /\d[\d_]*(?:\.\d+)?(?:e[-+]?\d+)?/iy;
const BASE = /'s?[bodh]\s*[\da-fxz?_]+/iy;
const TEXT = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|[`$][\w$]+/y;
const OPERATOR = /[=!]==?|&&|\|\||~[&|^]|\^~|<<<?|>>>?|[<>]=|[-+]:|\*\*|[^]/uy;
const ATTRIBUTE_START = /\(\*(?!\s*\))/y;
const ATTRIBUTE_MARK = /"[^"\\]*(?:\\[^][^"\\]*)*"?|\*\)/g;

const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));
const SINGLE = Uint8Array.from({ length: 128 }, (_, code) => Number('().,;[]{}:'.includes(String.fromCharCode(code))));
const isSpace = (code: number): boolean => code <= 32 || code === 0xa0 || code === 0xfeff;

/** The index of a segment, and an offset in it. */
type Place = readonly [number, number];

/** The current token of a file. Comments and attributes are skipped. */
export class Lexer {
  /** A keyword or an operator stands for itself. */
  token = END;
  /** An escaped name comes without its backslash. */
  text = '';
  at = 0;
  /** The attributes before the token. */
  attributes = '';
  /** The latest word of SystemVerilog, which to Verilog is a name. */
  systemVerilog: { word: string; at: number } | undefined;
  /** How many characters it has passed. */
  passed = 0;
  /** There is one inside a module of a library. */
  scope: ModelScope | undefined;
  readonly #segments: readonly Segment[];
  #index = 0;
  #offset = 0;
  /** The segment with an attribute that never ends, which need not be searched again. */
  #unclosedIn = -1;

  constructor(
    readonly sources: Sources,
    segments: readonly Segment[],
    [index, offset]: Place = [0, 0],
  ) {
    [this.#segments, this.#index, this.#offset] = [segments, index, offset];
    this.next();
  }

  /** Where the token starts, so that another lexer can read on from it. */
  get place(): Place {
    return [this.#index, this.#offset - this.text.length];
  }

  get inCell(): boolean {
    return this.#segments[this.#index].inCell;
  }

  /** Moves on, and returns the text of the token that it leaves. */
  next(): string {
    const left = this.text;
    this.attributes = '';
    for (; this.#index < this.#segments.length; this.#index++, this.#offset = 0) {
      if (this.#read(this.#segments[this.#index])) return left;
    }
    this.token = END;
    this.text = '';
    return left;
  }

  is(token: string): boolean {
    return this.token === token;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: string, what?: string): string {
    if (this.token !== token) throw this.unexpected(what ?? `"${token}"`);
    return this.next();
  }

  unexpected(expected: string): InputError {
    const { sources, at, text, token } = this;
    if (token === OTHER && text.startsWith('`')) {
      const remedy = 'Define it with `define, or give the file that does before this one.';
      return sources.error(at, 'syntax', `the macro ${quote(text)} is not defined`, remedy);
    }
    if (token === END) {
      return sources.error(at, 'syntax', `expected ${expected}, but the file ends`, 'Check that the file is complete.');
    }
    const remedy = KEYWORDS.has(token)
      ? `Correct the text before it. As a name, this keyword must be written "\\${text} ".`
      : 'Correct the text here or just before.';
    return sources.error(at, 'syntax', `expected ${expected}, but found ${quote(text)}`, remedy);
  }

  /** Skips from an opening parenthesis to after its partner. */
  skipParentheses(): void {
    this.expect('(');
    this.skipToClose();
  }

  skipToClose(): void {
    for (let depth = 1; depth > 0; this.next()) {
      if (this.is(END) || this.is(';')) throw this.unexpected('")"');
      depth += Number(this.is('(')) - Number(this.is(')'));
    }
  }

  #read({ text, at, expanded }: Segment): boolean {
    for (let start = this.#offset; start < text.length;) {
      const code = text.charCodeAt(start);
      if (isSpace(code)) {
        start++;
        continue;
      }
      this.at = expanded ? at : at + start;
      if (code === 0x2f || (code === 0x28 && text.charCodeAt(start + 1) === 0x2a)) {
        const after = this.#skipRemark(text, start);
        if (after > start) {
          start = after;
          continue;
        }
      }
      let end = start + 1;
      if (SINGLE[code] === 1) {
        this.token = this.text = text[start];
      } else if (code === 0x5c) {
        while (end < text.length && !isSpace(text.charCodeAt(end))) end++;
        this.token = end > start + 1 ? NAME : OTHER;
        this.text = text.slice(start + 1, end) || '\\';
      } else if (code > 0x39 && IN_NAME[code] === 1) {
        while (end < text.length && IN_NAME[text.charCodeAt(end)] === 1) end++;
        const word = (this.text = text.slice(start, end));
        this.token = code > 0x60 && KEYWORDS.has(word) ? word : NAME;
        if (code > 0x60 && SYSTEM_VERILOG.has(word)) this.systemVerilog = { word, at: this.at };
      } else {
        end = this.#match(DIGITS, text, start, DECIMAL) || this.#match(BASE, text, start, BASED);
        end ||= this.#match(TEXT, text, start, OTHER) || this.#match(OPERATOR, text, start);
      }
      this.passed += end - this.#offset;
      this.#offset = end;
      return true;
    }
    return false;
  }

  #match(pattern: RegExp, text: string, start: number, token?: string): number {
    pattern.lastIndex = start;
    if (!pattern.test(text)) return 0;
    this.text = text.slice(start, pattern.lastIndex);
    this.token = token ?? this.text;
    return pattern.lastIndex;
  }

  #skipAttribute(text: string, start: number): number {
    ATTRIBUTE_START.lastIndex = start;
    if (this.#unclosedIn === this.#index || !ATTRIBUTE_START.test(text)) return start;
    ATTRIBUTE_MARK.lastIndex = ATTRIBUTE_START.lastIndex;
    for (let mark; (mark = ATTRIBUTE_MARK.exec(text));) {
      if (mark[0] !== '*)') continue;
      this.attributes += text.slice(start, ATTRIBUTE_MARK.lastIndex);
      return ATTRIBUTE_MARK.lastIndex;
    }
    this.#unclosedIn = this.#index;
    return start;
  }

  /** The offset after the comment or attribute that starts here, if one does. */
  #skipRemark(text: string, start: number): number {
    if (text[start] === '(') return this.#skipAttribute(text, start);
    if (text[start + 1] === '/') {
      const end = text.indexOf('\n', start);
      return end < 0 ? text.length : end;
    }
    if (text[start + 1] !== '*') return start;
    const close = text.indexOf('*/', start + 2);
    if (close >= 0) return close + 2;
    this.#offset = text.length;
    throw this.sources.error(this.at, 'syntax', 'this comment never ends', 'Close it with */.');
  }
}
