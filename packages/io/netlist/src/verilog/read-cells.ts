import type { Cell } from '@core/design';
import { InputError } from '@core/diagnostics';
import { withModels } from '../cells/verilog-models.js';
import type { Include } from '../include.js';
import { ModelLibrary, wrappedModules } from './model-library.js';
import { parseModules } from './parse.js';
import { Preprocessor, type Segment } from './preprocess.js';
import { NotStructural, Sources, type SourceFile } from './sources.js';
import type { Module } from './syntax.js';

const REMEDY = 'Give a Liberty file, or Verilog models made of primitives, assigns and simple always blocks.';

function noCells(file: string, problem?: InputError | NotStructural): InputError {
  if (problem instanceof InputError) return problem;
  const none = { code: 'empty-file', message: 'no module is the model of a cell', location: { file } } as const;
  return new InputError({ ...(problem?.diagnostic ?? none), remedy: REMEDY });
}

function modulesOf(sources: Sources, segments: readonly Segment[], source: SourceFile): Map<string, Module> {
  return new Map(parseModules(sources, segments, source, true).map((module) => [module.name, module]));
}

/** Nothing synthesizes a library, so what is not structural outside its modules is a mistake in it. */
const asInputError = (error: unknown, file: string): unknown =>
  error instanceof NotStructural ? noCells(file, error) : error;

/**
 * The cells of a library of Verilog models. A module that has no exact model is left out, so that only a design that
 * uses it is refused. Given this very list, `createLibrary` can say why, and can apply an instance's parameters.
 * Included files are not read: `readDesign` of `@io/design` does that.
 */
export function readVerilogCells(text: string, file: string): Cell[] {
  const sources = new Sources();
  let modules: Map<string, Module>;
  try {
    const run = new Preprocessor(sources).run({ file, text });
    let step = run.next();
    while (!step.done) step = run.next(undefined);
    modules = modulesOf(sources, step.value, { file, text });
  } catch (error) {
    throw asInputError(error, file);
  }
  const models = new ModelLibrary(sources, modules, modules);
  const cells = models.cells();
  if (cells.length === 0) throw noCells(file, models.problems.at(0));
  return withModels(cells, models);
}

/**
 * The cells of each of several Verilog libraries, which are read as a simulator reads them: macros last from the
 * `prelude` through all files, and a module may use those of any file.
 */
export async function readVerilogLibraries(
  files: readonly SourceFile[],
  include: Include,
  prelude?: SourceFile,
): Promise<Cell[][]> {
  const sources = new Sources();
  const preprocessor = new Preprocessor(sources);
  if (prelude) await preprocessor.runWith(prelude, include);
  const libraries: Map<string, Module>[] = [];
  for (const source of files) {
    const modules = await preprocessor
      .runWith(source, include)
      .then((segments) => modulesOf(sources, segments, source))
      .catch((error: unknown) => {
        throw asInputError(error, source.file);
      });
    // A file may hold only macros, or only modules that an earlier one has included.
    if (modules.size === 0 && !/`(?:define|include)\b/.test(source.text)) throw noCells(source.file);
    libraries.push(modules);
  }
  const all = new Map(libraries.toReversed().flatMap((modules) => [...modules]));
  const wrapped = wrappedModules(all);
  return libraries.map((modules) => {
    const models = new ModelLibrary(sources, modules, all, wrapped);
    return withModels(models.cells(), models);
  });
}
