import type { Design, Library } from '@core/design';
import { InputError, quote, type Diagnostic } from '@core/diagnostics';
import { createLibrary } from '../cells/library.js';
import { sourceOfDefines } from './defines.js';
import { Elaborator } from './elaborate.js';
import { flatten } from './flatten.js';
import { parseModules } from './parse.js';
import { Preprocessor } from './preprocess.js';
import { NotStructural, Sources, type SourceFile } from './sources.js';
import { isStub, type Module } from './syntax.js';
import { flawOf } from './udp.js';

export interface VerilogOptions {
  /** Default: the built-in cells. */
  readonly library?: Library;
  /** Default: the one module that no other uses. */
  readonly top?: string;
  /** Cells and modules whose outputs are to be unknown. */
  readonly blackBoxes?: readonly string[];
  /** Macros that are defined before the first file, each with its text. */
  readonly defines?: ReadonlyMap<string, string>;
  /** Loads the file that an `include in the file `from` names. */
  readonly include?: (path: string, from: string) => Promise<SourceFile>;
}

export type ReadVerilog =
  | { readonly kind: 'gates'; readonly design: Design; readonly warnings: readonly Diagnostic[] }
  /** The design needs synthesis. `why` is a construct that is not structural. */
  | { readonly kind: 'rtl'; readonly why: Diagnostic };

const MODULES_SHOWN = 10;

/** Adds a module to those known. A stub gives way to a definition. */
function define(modules: Map<string, Module>, module: Module, sources: Sources): void {
  const earlier = modules.get(module.name);
  if (!earlier || isStub(earlier)) return void modules.set(module.name, module);
  if (isStub(module)) return;
  const [{ file, line = 1 }, here] = [sources.locate(earlier.at), sources.locate(module.at)];
  if (file === here.file && line === here.line && sources.locate(earlier.at).column === here.column) return;
  const message = `the module ${quote(module.name)} is already defined at ${file}:${line}`;
  throw sources.error(module.at, 'duplicate-name', message, 'Leave out one of the definitions.');
}

function findTop(modules: ReadonlyMap<string, Module>, { top, blackBoxes }: VerilogOptions, file: string): Module {
  const named = top === undefined ? undefined : modules.get(top);
  if (named && !named.table) return named;
  const all = [...modules.values()].filter(({ table }) => !table);
  if (all.length === 0) {
    throw new InputError({
      code: 'empty-file',
      message: 'there is no module',
      remedy: 'Give a file with a design.',
      location: { file },
    });
  }
  const used = new Set(all.flatMap(({ name, uses }) => [...uses].filter((other) => other !== name)));
  const roots = all.filter(({ name }) => !used.has(name));
  const designs = roots.filter((root) => !(root.isCell || isStub(root) || blackBoxes?.includes(root.name)));
  const candidates = [designs, roots, all].find((list) => list.length > 0) ?? all;
  // With no root the modules contain each other, which elaboration will say.
  if (top === undefined && (candidates.length === 1 || roots.length === 0)) return candidates[0];
  const mistake = all.find(({ problem }) => problem instanceof InputError)?.problem;
  if (mistake && top === undefined) throw mistake;
  const names = candidates.slice(0, MODULES_SHOWN).map(({ name }) => quote(name));
  throw new InputError({
    code: 'top-module',
    message:
      top === undefined ? `${candidates.length} modules could be the top one` : `there is no module ${quote(top)}`,
    remedy: `Choose with --top among ${names.join(', ')}${candidates.length > MODULES_SHOWN ? '…' : '.'}`,
    location: { file },
  });
}

function checkTables({ instances }: Design): void {
  for (const { cell, location } of instances) {
    const message = flawOf(cell);
    const remedy = `Correct the table, or treat it as unknown logic with --black-box ${cell.name}.`;
    if (message) throw new InputError({ code: 'unknown-cell', message, remedy, location });
  }
}

/** Reads structural Verilog into a flat design, or says that the files need synthesis. Throws a located `InputError`. */
export async function readVerilog(files: readonly SourceFile[], options: VerilogOptions = {}): Promise<ReadVerilog> {
  const sources = new Sources();
  const preprocessor = new Preprocessor(sources);
  const modules = new Map<string, Module>();
  try {
    for (const source of [...sourceOfDefines(options.defines), ...files]) {
      const segments = await preprocessor.runWith(source, options.include);
      for (const module of parseModules(sources, segments, source)) define(modules, module, sources);
    }
    const elaborator = new Elaborator(sources, modules, options.library ?? createLibrary(), options.blackBoxes);
    const body = elaborator.body(findTop(modules, options, files.at(0)?.file ?? ''));
    const design = flatten(body);
    if ([...modules.values()].some(({ table }) => table)) checkTables(design);
    return { kind: 'gates', design, warnings: elaborator.warnings };
  } catch (error) {
    if (error instanceof NotStructural) return { kind: 'rtl', why: error.diagnostic };
    throw error;
  }
}
