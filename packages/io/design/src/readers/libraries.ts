import type { Cell, Library } from '@core/design';
import { createLibrary, readLiberty, readVerilogCells, type SourceFile } from '@io/netlist';
import { recognizeFormat } from '@io/netlist/internal';
import { extensionOf, formatOfName } from '../design-file.js';
import { readText, type ReadDesignOptions } from '../options.js';

export interface Libraries {
  /** The given cells, then the built-in ones. */
  readonly library: Library;
  /** The given files that are Liberty. */
  readonly liberty: readonly (SourceFile & { readonly cells: readonly Cell[] })[];
}

function isVerilog({ file, text }: SourceFile): boolean {
  return formatOfName(file) === 'Verilog' || (extensionOf(file) !== 'lib' && recognizeFormat(text) === 'Verilog');
}

export async function readLibraries(options: ReadDesignOptions): Promise<Libraries> {
  const cells: Cell[][] = [];
  const liberty: Libraries['liberty'][number][] = [];
  for (const file of new Set(options.libraries)) {
    const text = await readText(options, file);
    if (isVerilog({ file, text })) cells.push(readVerilogCells(text, file));
    else {
      cells.push(readLiberty(text, file));
      liberty.push({ file, text, cells: cells[cells.length - 1] });
    }
  }
  return { library: createLibrary(cells), liberty };
}
