import type { Cell, Library } from '@core/design';
import { createLibrary, readLiberty, readVerilogCells } from '@io/netlist';
import { recognizeFormat } from '@io/netlist/internal';
import type { Host } from '../command.js';
import { extensionOf, formatOfName, type TextFile } from '../design-file.js';
import { readText } from '../input.js';

export interface Libraries {
  /** The given cells, then the built-in ones. */
  readonly library: Library;
  /** The given files that are Liberty. */
  readonly liberty: readonly (TextFile & { readonly cells: readonly Cell[] })[];
}

function isVerilog({ file, text }: TextFile): boolean {
  return formatOfName(file) === 'Verilog' || (extensionOf(file) !== 'lib' && recognizeFormat(text) === 'Verilog');
}

export async function readLibraries(host: Host, paths: readonly string[] = []): Promise<Libraries> {
  const cells: Cell[][] = [];
  const liberty: Libraries['liberty'][number][] = [];
  for (const file of new Set(paths)) {
    const text = await readText(host, file);
    if (isVerilog({ file, text })) cells.push(readVerilogCells(text, file));
    else {
      cells.push(readLiberty(text, file));
      liberty.push({ file, text, cells: cells[cells.length - 1] });
    }
  }
  return { library: createLibrary(cells), liberty };
}
