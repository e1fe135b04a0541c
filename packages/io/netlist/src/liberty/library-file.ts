import { InputError } from '@core/diagnostics';
import { LIMITS, plainText, tooLarge, type Limit } from '@core/diagnostics/internal';
import { locateInLibrary } from './include.js';

export type Fail = (message: string, offset: number) => never;

/** The file being read, for its messages and its limits. */
export class LibraryFile {
  readonly text: string;
  #busBits = 0;

  constructor(
    text: string,
    readonly file: string,
    readonly remedy: string,
  ) {
    this.text = plainText(text);
  }

  readonly fail: Fail = (message, offset) => {
    const location = locateInLibrary(this.text, this.file, offset);
    throw new InputError({ code: 'syntax', message, remedy: this.remedy, location });
  };

  check(limit: Limit, count: number, offset: number): void {
    if (count > LIMITS[limit]) throw tooLarge(limit, locateInLibrary(this.text, this.file, offset));
  }

  addBus(width: number, offset: number): void {
    this.check('libraryBusBits', (this.#busBits += width), offset);
  }
}
