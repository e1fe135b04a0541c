import type { Cell, Library } from '@core/design';
import { quote, type Diagnostic, type InputError } from '@core/diagnostics';
import { createLibrary, readLiberty, type SourceFile } from '@io/netlist';
import { readVerilogLibraries, recognizeFormat, sourceOfDefines, withIncludedFiles } from '@io/netlist/internal';
import { extensionOf, formatOfName } from '../design-file.js';
import { readText, type ReadDesignOptions } from '../options.js';
import { searchFor, unlessUnreadable, type Include } from '../project/search.js';

export interface Libraries {
  /** The given cells, then the built-in ones. */
  readonly library: Library;
  /** The given files that are Liberty, each with the text of the files that it includes. */
  readonly liberty: readonly (SourceFile & { readonly cells: readonly Cell[] })[];
}

function isVerilog({ file, text }: SourceFile): boolean {
  return formatOfName(file) === 'Verilog' || (extensionOf(file) !== 'lib' && recognizeFormat(text) === 'Verilog');
}

/** A library often includes files that its cells do not need, so a missing one is no error until a design lacks a cell. */
function lenientSearch(options: ReadDesignOptions, warnings: Diagnostic[]): Include {
  const search = searchFor(options);
  return (path, from) =>
    search(path, from).catch((error: unknown) => {
      unlessUnreadable(error);
      const { message, ...diagnostic } = (error as InputError).diagnostic;
      const location = { file: from };
      warnings.push({
        ...diagnostic,
        severity: 'warning',
        message: `${quote(path)} is not included: ${message}`,
        location,
      });
      return { file: path, text: '' };
    });
}

export async function readLibraries(
  options: ReadDesignOptions,
): Promise<Libraries & { warnings: readonly Diagnostic[] }> {
  const warnings: Diagnostic[] = [];
  const [include, prelude] = [lenientSearch(options, warnings), sourceOfDefines(options.defines).at(0)];
  const files = [...new Set(options.libraries)];
  const cells = new Map<string, readonly Cell[]>();
  const verilog: SourceFile[] = [];
  const liberty: Libraries['liberty'][number][] = [];
  for (const file of files) {
    const source = { file, text: await readText(options, file) };
    if (isVerilog(source)) verilog.push(source);
    else {
      const text = await withIncludedFiles(source, include);
      liberty.push({ file, text, cells: readLiberty(text, file) });
    }
  }
  for (const library of liberty) cells.set(library.file, library.cells);
  (await readVerilogLibraries(verilog, include, prelude)).forEach((own, index) => cells.set(verilog[index].file, own));
  return { library: createLibrary(files.map((file) => cells.get(file) ?? [])), liberty, warnings };
}
