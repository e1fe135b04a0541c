import { InputError, type Diagnostic, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { LIMITS, locator, tooLarge, type Limit } from '@core/diagnostics/internal';

const LEAST_REREAD = 4096;

/** A text, and the name that messages give it. */
export interface SourceFile {
  readonly file: string;
  readonly text: string;
}

/** The text may be right, but only synthesis can say what it does. */
export class NotStructural extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Lays all files end to end, so that one number says where a token is. */
export class Sources {
  readonly #files: { base: number; locate: (offset: number) => SourceLocation }[] = [];
  #end = 0;
  #pins = 0;
  #reread = 0;

  /** Returns the position of the file's first character. */
  add({ file, text }: SourceFile): number {
    const base = this.#end;
    this.#files.push({ base, locate: locator(text, file) });
    this.#end += text.length + 1;
    return base;
  }

  locate(at: number): SourceLocation {
    let [low, high] = [0, this.#files.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#files[middle].base <= at) low = middle;
      else high = middle - 1;
    }
    return this.#files[low].locate(at - this.#files[low].base);
  }

  error(at: number, code: DiagnosticCode, message: string, remedy: string): InputError {
    return new InputError({ code, message, remedy, location: this.locate(at) });
  }

  notStructural(at: number, what: string): NotStructural {
    return new NotStructural({
      severity: 'error',
      code: 'not-structural',
      message: `${what} is not structural Verilog`,
      remedy: 'Synthesize the design first.',
      location: this.locate(at),
    });
  }

  /** Returns the count, unless it is past its limit. */
  check(at: number, limit: Limit, count: number): number {
    if (count <= LIMITS[limit]) return count;
    throw tooLarge(limit, this.locate(at));
  }

  /** Counts the text of models that is read again for other values of their parameters. A short one counts as a page. */
  addReread(at: number, characters: number): void {
    this.#reread += Math.max(characters, LEAST_REREAD);
    if (this.#reread <= LIMITS.fileBytes) return;
    const message = `the models, once for each set of parameters, have more than ${LIMITS.fileBytes.toLocaleString('en-US')} characters`;
    throw this.error(
      at,
      'too-large',
      message,
      'Look for a model that contains itself, or test the blocks one at a time.',
    );
  }

  /** Counts the pins of bodies as they are made, since only a library knows how wide those of its cells are. */
  addPins(at: number, count: number): void {
    this.check(at, 'pins', (this.#pins += count));
  }
}
