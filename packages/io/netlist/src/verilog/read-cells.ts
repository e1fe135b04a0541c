import type { Cell } from '@core/design';
import { InputError } from '@core/diagnostics';
import { grow, noExtent } from '../hierarchy.js';
import { unknownCell } from './black-boxes.js';
import { deriveCell } from './derive.js';
import { Elaborator } from './elaborate.js';
import { supplyPorts } from './model-supplies.js';
import { parseModules } from './parse.js';
import { portsOf } from './ports.js';
import { Preprocessor } from './preprocess.js';
import { NotStructural, Sources } from './sources.js';
import { isStub, type Module } from './syntax.js';

function parse(sources: Sources, text: string, file: string): Module[] {
  const run = new Preprocessor(sources).run({ file, text });
  let step = run.next();
  while (!step.done) step = run.next(undefined);
  return parseModules(sources, step.value, { file, text });
}

function cellOf(elaborator: Elaborator, module: Module): Cell | undefined {
  if (module.portsUnknown && module.problem) throw module.problem;
  if (!isStub(module)) return deriveCell(elaborator.body(module), 'library');
  const order = module.ports.map(({ name }) => name);
  const supplies = supplyPorts(module);
  const signals = portsOf(module, elaborator.sources).filter(
    (port) => !supplies.some(({ name }) => name === port.name),
  );
  const cell = unknownCell(module.name, 'library', signals, order);
  const inert = cell.inputs.length > 0 && cell.outputs.length === 0 && !module.isBlackBox;
  return { ...cell, ...(supplies.length > 0 && { supplies }), ...(inert && { inert }) };
}

/**
 * The cells of a library of Verilog models. A module that has no exact model is left out, so that only a design that
 * uses it is refused. Included files are not read.
 */
export function readVerilogCells(text: string, file: string): Cell[] {
  const sources = new Sources();
  const problems: (InputError | NotStructural)[] = [];
  const attempt = <Result>(step: () => Result): Result | undefined => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof NotStructural)) throw error;
      return void problems.push(error);
    }
  };
  const modules = new Map(attempt(() => parse(sources, text, file))?.map((module) => [module.name, module]));
  const elaborator = new Elaborator(sources, modules);
  const total = noExtent();
  for (const module of modules.values()) {
    const outline = attempt(() => elaborator.outline(module));
    if (outline) grow(total, outline.own, 1, outline.location);
  }
  const cells = [...modules.values()].flatMap((module) =>
    module.table ? [] : (attempt(() => cellOf(elaborator, module)) ?? []),
  );
  if (cells.length > 0) return cells;
  const remedy = 'Give a Liberty file, or Verilog models made of primitives, assigns and simple always blocks.';
  const problem = problems.at(0);
  if (problem instanceof InputError) throw problem;
  const none = { code: 'empty-file', message: 'no module is the model of a cell', location: { file } } as const;
  throw new InputError({ ...(problem?.diagnostic ?? none), remedy });
}
