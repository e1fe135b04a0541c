import type { Cell } from '@core/design';
import { InputError } from '@core/diagnostics';
import { recognizeFormat } from '../recognize.js';
import { readCell } from './cell.js';
import { LibraryFile } from './library-file.js';
import { groupsOf, parseGroups } from './syntax.js';

const REMEDY = 'Give a Liberty (.lib) file with the cells that the design uses.';

/** The logic of the cells in a Liberty file. Throws an `InputError` at the first fault in it. */
export function readLiberty(text: string, file: string): Cell[] {
  const format = /\blibrary\s*\(/.test(text) ? undefined : recognizeFormat(text);
  if (format) {
    const message = `this is ${format}, not a Liberty library`;
    throw new InputError({ code: 'wrong-format', message, remedy: REMEDY, location: { file } });
  }
  const source = new LibraryFile(text, file, 'Correct the library, or leave this cell out of it.');
  const cells = parseGroups(source.text, file).flatMap((library) => {
    const types = groupsOf(library, 'type');
    return (library.type === 'cell' ? [library] : groupsOf(library, 'cell')).map((cell) =>
      readCell(cell, types, source),
    );
  });
  if (cells.length > 0) return cells;
  throw new InputError({ code: 'empty-file', message: 'the library has no cells', remedy: REMEDY, location: { file } });
}
