import type { Cell, Design, Library } from '@core/design';
import { InputError, type Diagnostic, type SourceLocation } from '@core/diagnostics';
import { createLibrary, readLiberty, readYosysJson, type SourceFile } from '@io/netlist';
import { sourceOfDefines } from '@io/netlist/internal';
import { withFrontEnd } from './front-ends/choose.js';
import type { Project, Reading } from './front-ends/project.js';
import { mappingTo, TO_INTERNAL_GATES, type Mapping } from './mapping.js';
import { checkDrivers, errorOf, initialValueWarnings, warningsOf } from './messages.js';
import type { SynthesisOptions } from './options.js';
import { DUMP_HIERARCHY } from './origins.js';
import { withPlainBoxes } from './rewrite/derived-boxes.js';
import { ModuleEditor } from './rewrite/module-editor.js';
import { keepPriorities, withPriorityCells } from './rewrite/set-and-reset.js';
import { keepThreeStates } from './rewrite/three-state.js';
import { runYosys, YosysError, type YosysRun } from './run.js';
import { watchSize } from './size.js';
import { Sources } from './sources.js';
import { writeStubs } from './stubs.js';

/** A wrapper module names the top, which keeps that name out of the script. */
const ELABORATE = `
  read_verilog tauforge_stubs.v
  hierarchy -top tauforge_wrapper
  delete tauforge_wrapper
  hierarchy -auto-top
  stat`;

/**
 * Buffers keep the direction of each assignment, and nothing here may fold a `z` away. They go in before `proc` too, which
 * would otherwise let a register with an asynchronous reset read one driver of a bus in place of the bus.
 */
const PROCESSES_AS_WRITTEN = `
  insbuf
  proc -noopt -norom
  insbuf`;

/** GHDL numbers its registers, and the signals that they drive have the user's names. */
const HIDE_GHDL_NAMES = 'rename -hide w:n[0123456789]*_[oq]';

const FLATTEN = `
  chformal -remove
  delete t:$print
  setattr -mod -unset keep_hierarchy
  setattr -unset keep_hierarchy
  flatten -noscopeinfo -separator /`;

/** `opt_reduce` gives the bits of a memory's word one write enable, which keeps the word together. */
const TO_REGISTERS = `
  tribuf
  opt_reduce
  opt_clean
  memory_collect
  memory_map
  setattr -set register 1 t:$*dff* t:$*dlatch* %u t:dff_*_set_first %u %co1:+[Q] w:* %i
  tee -q -o initial.txt dump a:init
  setattr -unset init
  opt_clean
  check`;

/** Writing a design sorts it, which would change what ABC makes of it. So a copy is kept, and written last. */
export const SAVE_UNMAPPED = 'design -save unmapped';
const WRITE_UNMAPPED = 'design -load unmapped\nopt_clean\nwrite_json unmapped.json';

/** The flat design that a script makes, after some changes that Yosys has no pass for. Nothing if none applies. */
async function rewrite(
  script: string,
  inputs: Readonly<Record<string, string>>,
  rewrites: readonly ((editor: ModuleEditor) => boolean)[],
  file: string,
): Promise<(YosysRun & { json: string }) | undefined> {
  if (rewrites.length === 0) return undefined;
  const { files, log } = await runYosys(`${script}\nwrite_json flat.json`, inputs, watchSize(file));
  const editor = new ModuleEditor(files['flat.json']);
  return rewrites.map((change) => change(editor)).includes(true) ? { json: editor.json, files, log } : undefined;
}

/** A flat design as Yosys wrote it. */
export interface Elaborated {
  readonly json: string;
  /** The design as the passes saved it with `SAVE_UNMAPPED`, if it has modules or a library. */
  readonly unmapped?: string;
  /** What `DUMP_HIERARCHY` wrote, if it has modules. */
  readonly hierarchy?: string;
  readonly mapping: Mapping;
  readonly library: Library;
  readonly warnings: Diagnostic[];
  /** Reads a netlist of gates that was made from the design. */
  readonly read: (json: string) => Design;
  readonly locate: (location: SourceLocation | undefined) => SourceLocation | undefined;
}

/** What is to be made of a design once it is read. */
interface Goal {
  readonly passes: (mapping: Mapping) => string;
  readonly toGates: boolean;
  /** The cells of the Liberty files. */
  readonly targets: readonly Cell[];
}

async function runPasses(
  { sources, file, library, options }: Project,
  { script, files, outline, top, wrapper, log: earlier, hasGhdlNames, isVhdl, isSized }: Reading,
  { passes, toGates, targets }: Goal,
): Promise<Elaborated & { log: string }> {
  const { liberty = [], blackBoxes = [] } = options;
  const mapping =
    liberty.length === 0 ? TO_INTERNAL_GATES : mappingTo(targets.filter(({ name }) => !outline.modules.includes(name)));
  const inputs = {
    ...files,
    ...mapping.files,
    'tauforge_stubs.v': wrapper + writeStubs(outline, library, mapping.cells),
  };
  const isBox = (module: string): boolean => blackBoxes.includes(module) || outline.blackBoxes.includes(module);
  const hasModules = toGates && outline.modules.some((module) => outline.uses.has(module) && !isBox(module));
  const flatten = (processes: string): string =>
    [
      script,
      isSized ? ELABORATE.replaceAll('hierarchy', '$& -keep_portwidths') : ELABORATE,
      processes,
      hasGhdlNames ? HIDE_GHDL_NAMES : '',
      hasModules ? DUMP_HIERARCHY : '',
      FLATTEN,
    ].join('\n');
  const last = hasModules || (toGates && liberty.length > 0) ? WRITE_UNMAPPED : '';
  // A library's flip-flop has no priority of its own, so it needs the gate that Yosys adds.
  const priorities = toGates && outline.hasSetAndReset && liberty.length === 0;
  const rewrites = [...(outline.mayFloat ? [keepThreeStates] : []), ...(priorities ? [keepPriorities] : [])];
  const rewritten = await rewrite(flatten(PROCESSES_AS_WRITTEN), inputs, rewrites, file);
  const start = rewritten ? 'read_json flat.json\nopt_expr -keepdc' : flatten('proc');
  const registers = options.keepsInitialValues ? TO_REGISTERS.replace('setattr -unset init', '') : TO_REGISTERS;
  const { files: written, log: rest } = await runYosys(
    [start, registers, passes(mapping), 'opt_clean', 'write_json design.json', last].join('\n'),
    rewritten ? { ...inputs, 'flat.json': rewritten.json } : inputs,
    watchSize(file),
  );
  const log = (earlier ?? '') + (rewritten?.log ?? '') + rest;
  const locate = (location: SourceLocation | undefined): SourceLocation | undefined => sources.locate(location);
  const declared = outline.blackBoxes.filter((box) => !library.find(box));
  const read = (json: string): Design => {
    const { design } = readYosysJson(withPlainBoxes(json), file, {
      library: withPriorityCells(library),
      blackBoxes: [...blackBoxes, ...declared],
    });
    const instances = design.instances.map((instance) => ({ ...instance, location: locate(instance.location) }));
    const hasOwnNames = hasModules || liberty.length > 0 || undefined;
    return { ...design, name: top, instances, hasOwnNames, ...(isVhdl && { ignoresCase: true }) };
  };
  const warnings = [...initialValueWarnings(written['initial.txt'], sources, file), ...warningsOf(log, sources, file)];
  const [unmapped, hierarchy] = [written['unmapped.json'], (rewritten?.files ?? written)['hierarchy.txt']];
  return { json: written['design.json'], unmapped, hierarchy, mapping, library, warnings, read, locate, log };
}

/**
 * Reads and flattens a design, runs `passes` on it, and has `finish` make the result. Errors name the user's files.
 * `toGates` says that the passes go all the way to gates, and so need not know every register as one of Yosys's.
 */
export async function elaborate<Result>(
  files: readonly SourceFile[],
  options: SynthesisOptions,
  passes: (mapping: Mapping) => string,
  finish: (elaborated: Elaborated) => Result | Promise<Result>,
  toGates = false,
): Promise<Result> {
  const { liberty = [], blackBoxes = [], include, defines } = options;
  const [{ file }] = files;
  const sources = new Sources(include, blackBoxes);
  const names: string[] = [];
  for (const source of [...sourceOfDefines(defines), ...files]) names.push(await sources.add(source));
  const targets = liberty.flatMap(({ text, file }) => readLiberty(text, file));
  const project = { sources, names, file, options, library: options.library ?? createLibrary([targets]) };
  try {
    const elaborated = await withFrontEnd(project, (reading) =>
      runPasses(project, reading, { passes, toGates, targets }),
    );
    checkDrivers(elaborated.log, sources, file);
    return await finish(elaborated);
  } catch (error) {
    if (error instanceof YosysError) throw errorOf(error.message, sources, file);
    const location = error instanceof InputError && sources.locate(error.diagnostic.location);
    throw location ? new InputError({ ...error.diagnostic, location }) : error;
  }
}
