import type { Library, Synthesis } from '@core/design';
import { InputError, quote, usageError } from '@core/diagnostics';
import { readBench, type SourceFile } from '@io/netlist';
import { refuseOtherFormat, withDesign } from '@io/netlist/internal';
import { loadDesignFile, strayEncoding, type DesignFile } from './design-file.js';
import type { DesignContent, ReadDesignOptions } from './options.js';
import { expandLists } from './project/file-list.js';
import type { Libraries } from './readers/libraries.js';
import { synthesisFor } from './synthesis.js';

export interface ReadDesign extends DesignContent {
  readonly library: Library;
  /** The given libraries that are Liberty, and so may have delays. */
  readonly liberty: readonly SourceFile[];
  /** The bundled Yosys, which loads when it is first used. */
  readonly synthesis: Synthesis;
}

const NO_LIBRARIES = {
  library: { find: (): undefined => undefined, siblings: (): [] => [] },
  liberty: [],
  warnings: [],
};

function checkCombination([first, ...others]: readonly DesignFile[]): void {
  const kind = ({ format }: DesignFile): string => (format === 'VHDL' ? 'Verilog' : format);
  const misfit = others.find((other) => kind(other) !== kind(first) || !['Verilog', 'BLIF'].includes(kind(other)));
  if (!misfit) return;
  for (const { text, file } of [first, misfit]) refuseOtherFormat(text, file, 'a design');
  throw usageError(
    `${quote(first.file)} and ${quote(misfit.file)} cannot make one design`,
    'Name one file, or several of Verilog and VHDL, or several of BLIF.',
  );
}

function checkOptions({ format, file }: DesignFile, { parameters, encoding }: ReadDesignOptions): void {
  if (parameters && format !== 'Verilog')
    throw usageError(`${quote(file)} is not Verilog, so it has no parameters to set`, 'Leave out --parameter.');
  // Whether a BLIF file is a state table shows only when it is read.
  if (encoding && format !== 'KISS2' && format !== 'BLIF') throw strayEncoding(file);
}

/** Each reader loads only when a file needs it, which keeps a small run quick. */
async function readContent(
  files: readonly DesignFile[],
  libraries: Libraries,
  options: ReadDesignOptions,
): Promise<DesignContent> {
  const [{ format, file, text, bytes }] = files;
  if (format === 'bench') return withDesign(readBench(text, file));
  if (format === "ISCAS'85") return withDesign((await import('./readers/isc.js')).readIsc(text, file));
  if (format === 'AIGER') return withDesign((await import('./readers/aiger.js')).readAiger(bytes ?? text, file));
  if (format === 'KISS2') return (await import('./readers/kiss.js')).readMachine(files[0], libraries, options);
  return (await import('./readers/cell-level.js')).readCellLevel(files, libraries, options);
}

/** Other formats are looked for only after a failure, so that no file is refused for resembling one. */
function explainFailure(error: unknown, files: readonly DesignFile[]): never {
  if (error instanceof InputError) for (const { text, file } of files) refuseOtherFormat(text, file, 'a design');
  throw error;
}

/**
 * Reads one or more files as one design, whatever their format and however they were saved. RTL and state tables are
 * synthesized, onto the Liberty cells if there are any. Throws an `InputError` for bad input.
 */
export async function readDesign(paths: string | readonly string[], given: ReadDesignOptions): Promise<ReadDesign> {
  const { paths: listed, options, warnings } = await expandLists([paths].flat(), given);
  const files: DesignFile[] = [];
  for (const path of new Set(listed)) files.push(await loadDesignFile(options, path));
  if (files.length === 0) throw new RangeError('a design needs at least one file');
  checkCombination(files);
  checkOptions(files[0], options);
  const hasCells = options.libraries?.length || !['bench', "ISCAS'85", 'AIGER'].includes(files[0].format);
  const libraries = hasCells ? await (await import('./readers/libraries.js')).readLibraries(options) : NO_LIBRARIES;
  const content = await readContent(files, libraries, options).catch((error: unknown) => explainFailure(error, files));
  // Spreading the content would make the design of a plain netlist, which may never be needed.
  return Object.assign(content, libraries, {
    synthesis: synthesisFor(libraries),
    warnings: [...warnings, ...libraries.warnings, ...content.warnings],
  });
}
