// The modules of one Verilog library as cells, with the reason for each that is none.
import type { Cell, CellParameter } from '@core/design';
import type { LeftOutModel } from '@core/design/internal';
import { InputError } from '@core/diagnostics';
import type { VerilogModels } from '../cells/verilog-models.js';
import { grow, noExtent } from '../hierarchy.js';
import { unknownCell } from './black-boxes.js';
import { deriveCell } from './derive.js';
import { Elaborator } from './elaborate.js';
import { supplyPorts } from './model-supplies.js';
import { portsOf } from './ports.js';
import { isOpen, nameParameters } from './settings.js';
import { NotStructural, type Sources } from './sources.js';
import { isStub, type Module } from './syntax.js';
import { NoExactModel } from './trace.js';

function stubCell(module: Module, sources: Sources): Cell {
  const order = module.ports.map(({ name }) => name);
  const supplies = supplyPorts(module);
  const signals = portsOf(module, sources).filter((port) => !supplies.some(({ name }) => name === port.name));
  const cell = unknownCell(module.name, 'library', signals, order);
  const inert = cell.inputs.length > 0 && cell.outputs.length === 0 && !module.isBlackBox;
  return { ...cell, ...(supplies.length > 0 && { supplies }), ...(inert && { inert }) };
}

/**
 * The modules that another one only wraps, as each drive strength wraps the function that they share. No layout has such
 * a cell, so none may be added to a design.
 */
export function wrappedModules(modules: ReadonlyMap<string, Module>): Set<string> {
  const wrapped = new Set<string>();
  for (const { ports, instances } of modules.values()) {
    const parts = instances.filter(({ primitive }) => !primitive);
    const inner = parts.length === 1 ? modules.get(parts[0].type) : undefined;
    if (!inner || inner.table) continue;
    const pins = new Set(inner.ports.map(({ name }) => name));
    if (ports.every(({ name }) => pins.has(name))) wrapped.add(inner.name);
  }
  return wrapped;
}

export class ModelLibrary implements VerilogModels {
  /** What was wrong with the text of the modules that have been tried. */
  readonly problems: (InputError | NotStructural)[] = [];
  readonly #elaborator: Elaborator;
  readonly #wrapped: ReadonlySet<string>;
  readonly #resolved = new Map<string, Cell | LeftOutModel>();

  /** Its `own` modules may use the `others`, which are those of all libraries. */
  constructor(
    readonly sources: Sources,
    readonly own: ReadonlyMap<string, Module>,
    others: ReadonlyMap<string, Module>,
    wrapped = wrappedModules(others),
  ) {
    this.#wrapped = wrapped;
    this.#elaborator = new Elaborator(sources, new Map([...others, ...own]));
  }

  /** The cells as they are with the defaults of their parameters. Throws an `InputError` if they are far too large. */
  cells(): Cell[] {
    const total = noExtent();
    for (const module of this.own.values()) {
      const outline = this.#attempt(module, () => this.#elaborator.outline(module));
      if ('own' in outline) grow(total, outline.own, 1, outline.location);
    }
    return [...this.own.keys()]
      .map((name) => this.resolve(name, []))
      .filter((model) => model !== undefined && 'outputs' in model);
  }

  isOpen(name: string): boolean {
    const module = this.own.get(name);
    return module !== undefined && isOpen(module, this.#elaborator.modules);
  }

  resolve(name: string, values: readonly CellParameter[]): Cell | LeftOutModel | undefined {
    const module = this.own.get(name);
    if (!module) return undefined;
    const location = this.sources.locate(module.at);
    if (module.table) {
      const remedy = 'Put the primitive in a module of the library, or its file among those of the design';
      return { reason: 'it is a primitive, and only a module is a cell', location, remedy };
    }
    const areDelays = module.model?.settable.length === 0 && values.every((value) => value.name === undefined);
    const checked = areDelays ? [] : nameParameters(module, values);
    // A stray value is harmless where none matters, and a module that was not read to its end may have more parameters.
    if (typeof checked === 'string' && this.isOpen(name) && !module.problem)
      return { reason: checked, location, remedy: 'Correct the parameters of the instance' };
    const named = typeof checked === 'string' ? values : checked;
    const key = JSON.stringify([name, named]);
    const model = this.#resolved.get(key) ?? this.#attempt(module, () => this.#derive(module, named));
    this.#resolved.set(key, model);
    return model;
  }

  #derive(plain: Module, parameters: readonly CellParameter[]): Cell | LeftOutModel {
    if (parameters.length === 0) return this.#cellOf(plain);
    const model = this.#cellOf(plain.model?.withValues(parameters) ?? plain);
    return 'outputs' in model ? { ...model, parameters } : model;
  }

  #cellOf(module: Module): Cell | LeftOutModel {
    if (module.portsUnknown && module.problem) throw module.problem;
    const cell = isStub(module) ? stubCell(module, this.sources) : deriveCell(this.#elaborator.body(module), 'library');
    if (!(cell instanceof NoExactModel)) return this.#wrapped.has(module.name) ? { ...cell, special: true } : cell;
    return { reason: cell.message, location: cell.location ?? this.sources.locate(module.at), remedy: cell.remedy };
  }

  #attempt<Result>(module: Module, step: () => Result): Result | LeftOutModel {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof NotStructural)) throw error;
      this.problems.push(error);
      const { message, remedy, location = this.sources.locate(module.at) } = error.diagnostic;
      return { reason: message, location, remedy: error instanceof InputError ? remedy.replace(/\.$/, '') : undefined };
    }
  }
}
