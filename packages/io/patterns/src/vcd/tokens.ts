import { InputError, type DiagnosticCode } from '@core/diagnostics';
import { LIMITS, locator, tooLarge, type Limit } from '@core/diagnostics/internal';

/** The words of a dump. One can hold millions, so only the present word's place is kept. */
export class Tokens {
  /** Where the last word began. */
  offset = 0;
  readonly #text: string;
  readonly #file: string;
  readonly #word = /\S+/g;

  constructor(text: string, file: string, start = 0) {
    this.#text = text;
    this.#file = file;
    this.#word.lastIndex = start;
  }

  /** A second reader, from the same place on. */
  fork(): Tokens {
    return new Tokens(this.#text, this.#file, this.#word.lastIndex);
  }

  next(): string | undefined {
    const match = this.#word.exec(this.#text);
    if (match) this.offset = match.index;
    else this.#word.lastIndex = this.#text.length;
    return match?.[0];
  }

  /** The words of the command that has just begun. */
  untilEnd(command: string): string[] {
    const { offset } = this;
    const words: string[] = [];
    for (let word = this.next(); word !== '$end'; word = this.next()) {
      if (word === undefined) throw this.error('syntax', `${command} has no $end`, SAVED_IN_FULL, offset);
      words.push(word);
    }
    return words;
  }

  check(limit: Limit, count: number, offset: number): void {
    if (count > LIMITS[limit]) throw tooLarge(limit, locator(this.#text, this.#file)(offset));
  }

  error(code: DiagnosticCode, message: string, remedy: string, offset = this.offset): InputError {
    return new InputError({ code, message, remedy, location: locator(this.#text, this.#file)(offset) });
  }
}

export const SAVED_IN_FULL = 'Check that the dump was saved in full.';
