import type { Cell, Library } from '@core/design';
import { createLibrary, readLiberty, type SourceFile } from '@io/netlist';
import { readVerilogLibraries, recognizeFormat, withIncludedFiles } from '@io/netlist/internal';
import { extensionOf, formatOfName } from '../design-file.js';
import { readText, type ReadDesignOptions } from '../options.js';

export interface Libraries {
  /** The given cells, then the built-in ones. */
  readonly library: Library;
  /** The given files that are Liberty, each with the text of the files that it includes. */
  readonly liberty: readonly (SourceFile & { readonly cells: readonly Cell[] })[];
}

function isVerilog({ file, text }: SourceFile): boolean {
  return formatOfName(file) === 'Verilog' || (extensionOf(file) !== 'lib' && recognizeFormat(text) === 'Verilog');
}

/** What a library's text depends on, beside its own file. */
interface LibraryContext {
  /** Loads the file that `include or `include_file` in the file `from` names. Default: the one beside `from`. */
  readonly include?: (path: string, from: string) => Promise<SourceFile>;
  /** Lines of `define, which come before the first Verilog library. */
  readonly prelude?: SourceFile;
}

async function readBeside(options: ReadDesignOptions, path: string, from: string): Promise<SourceFile> {
  const folder = /^([a-z]:)?[/\\]/i.test(path) ? '' : from.replace(/[^/\\]*$/, '');
  const file = folder + path.replace(/^(\.\/)+/, '');
  return { file, text: await readText(options, file) };
}

export async function readLibraries(
  options: ReadDesignOptions,
  { include = (path, from): Promise<SourceFile> => readBeside(options, path, from), prelude }: LibraryContext = {},
): Promise<Libraries> {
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
  return { library: createLibrary(files.map((file) => cells.get(file) ?? [])), liberty };
}
