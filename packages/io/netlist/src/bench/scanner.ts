import { InputError, quote, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { locator } from '@core/diagnostics/internal';

const [SPACE, HASH, LINE_FEED] = [' ', '#', '\n'].map((character) => character.charCodeAt(0));
const ENDS_WORD = new Uint8Array(128).map((_, code) =>
  Number(code <= SPACE || '(),=#'.includes(String.fromCharCode(code))),
);

function isWideSpace(code: number): boolean {
  return /\s/.test(String.fromCharCode(code));
}

/** The words and punctuation of a bench file. Line ends count as spaces, so a gate may span lines. */
export class Scanner {
  readonly locate: (offset: number) => SourceLocation;
  /** Where the next token starts. */
  offset = 0;
  readonly #text: string;
  #previousEnd = 0;

  constructor(text: string, file: string) {
    this.#text = text;
    this.locate = locator(text, file);
    this.#advanceTo(0);
  }

  get done(): boolean {
    return this.offset >= this.#text.length;
  }

  /** Takes the next token if it is this punctuation mark. */
  accept(mark: string): boolean {
    if (this.#text.charCodeAt(this.offset) !== mark.charCodeAt(0)) return false;
    this.#advanceTo(this.offset + 1);
    return true;
  }

  expect(mark: string, expected = `"${mark}"`): void {
    if (!this.accept(mark)) throw this.#unexpected(expected);
  }

  word(expected: string): string {
    const end = this.#wordEnd();
    if (end === this.offset) throw this.#unexpected(expected);
    const word = this.#text.slice(this.offset, end);
    this.#advanceTo(end);
    return word;
  }

  error(offset: number, code: DiagnosticCode, message: string, remedy: string): InputError {
    return new InputError({ code, message, remedy, location: this.locate(offset) });
  }

  #unexpected(expected: string): InputError {
    const lineEnded = this.#previousEnd > 0 && this.#text.slice(this.#previousEnd, this.offset).includes('\n');
    const token = quote(this.#text.slice(this.offset, Math.max(this.#wordEnd(), this.offset + 1)));
    const found = this.done ? 'the end of the file' : lineEnded ? `${token} on a later line` : token;
    const offset = this.done || lineEnded ? this.#previousEnd : this.offset;
    const remedy = 'Write each line as INPUT(a), OUTPUT(y) or y = GATE(a, b).';
    return this.error(offset, 'syntax', `expected ${expected}, found ${found}`, remedy);
  }

  #wordEnd(): number {
    const text = this.#text;
    let end = this.offset;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < 128 ? ENDS_WORD[code] : isWideSpace(code)) break;
    }
    return end;
  }

  #advanceTo(end: number): void {
    const text = this.#text;
    let offset = end;
    for (let inComment = false; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === HASH) inComment = true;
      else if (code === LINE_FEED) inComment = false;
      else if (!inComment && code > SPACE && (code < 128 || !isWideSpace(code))) break;
    }
    this.#previousEnd = end;
    this.offset = offset;
  }
}
