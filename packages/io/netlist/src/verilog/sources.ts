import { InputError, type Diagnostic, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { locator } from '@core/diagnostics/internal';

export interface SourceFile {
  readonly file: string;
  readonly text: string;
}

export const LIMITS = { width: 2 ** 16, nesting: 400, hierarchy: 200, size: 2 ** 23 };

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

  checkWidth(at: number, width: number): number {
    if (width <= LIMITS.width) return width;
    throw this.error(at, 'too-large', `a vector has more than ${LIMITS.width} bits`, 'Split it into narrower ones.');
  }

  checkSize(at: number, size: number): void {
    if (size <= LIMITS.size) return;
    const message = `the design has more than ${LIMITS.size} nets or instances`;
    throw this.error(at, 'too-large', message, 'Test its blocks one at a time, with --top.');
  }
}
