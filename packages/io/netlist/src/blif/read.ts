import { logic, type Cell, type Design, type Library } from '@core/design';
import { InputError, quote, type Diagnostic } from '@core/diagnostics';
import { designName } from '@core/diagnostics/internal';
import type { StateMachine } from '@core/fsm';
import type { Netlist } from '@core/netlist';
import { createLibrary } from '../cells/library.js';
import { missingCell, resolveCell } from '../cells/missing.js';
import { withDesign, type InitialValues } from '../source.js';
import { chooseTop } from '../top.js';
import type { SourceFile } from '../verilog/sources.js';
import { readParameters } from '../yosys-json/parameters.js';
import { checkPins, drivenNets, flatten, type FlatModel } from './flatten.js';
import { errorAt, type Model, type Reference } from './model.js';
import { parseBlif } from './parse.js';
import { machineOf, withLogic } from './state-table.js';
import { designOfModel } from './to-design.js';
import { netlistOfModel } from './to-netlist.js';

export interface BlifOptions {
  /** The cells that `.gate` and `.subckt` may name. Default: the built-in ones. */
  readonly library?: Library;
  /** Default: the first model. */
  readonly top?: string;
  /** Models and cells whose outputs are to be unknown. */
  readonly blackBoxes?: readonly string[];
}

export interface ReadBlif {
  readonly design: Design;
  /** There is one if the file has neither cells nor clocks. */
  readonly netlist?: Netlist;
  /** There is one if the top model has a state table and no logic. The design is then that table in two levels. */
  readonly machine?: StateMachine;
  readonly initialValues: InitialValues;
  readonly warnings: readonly Diagnostic[];
}

function indexModels(models: readonly Model[]): Map<string, Model> {
  const byName = new Map<string, Model>();
  for (const model of models) {
    if (byName.has(model.name) || (model.name === '' && model !== models[0])) {
      const message = model.name ? `model ${quote(model.name)} is defined twice` : 'this line is outside every model';
      throw errorAt(model, 'syntax', message, 'Start each model with .model and a name of its own.');
    }
    byName.set(model.name, model);
  }
  return byName;
}

function blackBox(name: string, inputs: readonly string[], outputs: readonly string[]): Cell {
  const unknown = outputs.map((name) => ({ name, value: logic.unknown }));
  return { name, origin: 'library', inputs, outputs: unknown, blackBox: true };
}

/** Finds the cells of the references that are left once the hierarchy is flat. */
function cellFinder(
  flat: FlatModel,
  models: ReadonlyMap<string, Model>,
  { library = createLibrary(), blackBoxes = [] }: BlifOptions,
): (reference: Reference<number>) => Cell {
  const resolve = ({ model, pins, parameters }: Reference<number>): ReturnType<typeof resolveCell> =>
    resolveCell(library, {
      name: model,
      pins: [...pins.keys()],
      parameters: readParameters({ type: model, parameters }),
    });
  const known = (reference: Reference<number>): Cell | undefined => {
    const { model } = reference;
    const [{ cell }, declared] = [resolve(reference), models.get(model)];
    if (cell && !blackBoxes.includes(model)) return cell;
    const names = (list: Model['inputs']): string[] => list.map(({ net }) => net);
    if (declared) return blackBox(model, names([...declared.inputs, ...declared.clocks]), names(declared.outputs));
    return (
      cell &&
      blackBox(
        model,
        cell.inputs,
        cell.outputs.map(({ name }) => name),
      )
    );
  };
  const cells = new Map<string, Cell | undefined>();
  const keyOf = ({ model, pins, parameters }: Reference<number>): string =>
    [model, ...pins.keys(), parameters && JSON.stringify(parameters)].join(' ');
  const driven = drivenNets(flat);
  for (const reference of flat.references) {
    const key = keyOf(reference);
    if (!cells.has(key)) cells.set(key, known(reference));
    for (const { name } of cells.get(key)?.outputs ?? []) driven.add(reference.pins.get(name) ?? -1);
  }

  return (reference) => {
    const { model, pins } = reference;
    const cell = cells.get(keyOf(reference));
    if (cell) {
      checkPins(
        reference,
        new Set([...cell.inputs, ...[...cell.outputs, ...(cell.supplies ?? [])].map(({ name }) => name)]),
      );
      return cell;
    }
    if (!blackBoxes.includes(model)) {
      const { length } = flat.references.filter((other) => other.model === model);
      throw new InputError({ ...missingCell(model, length, resolve(reference).leftOut), location: reference.location });
    }
    // Nothing declares its pins, so it drives the nets that nothing else does.
    const outputs = new Set([...pins].filter(([, net]) => !driven.has(net) && driven.add(net)).map(([pin]) => pin));
    return blackBox(
      model,
      [...pins.keys()].filter((pin) => !outputs.has(pin)),
      [...outputs],
    );
  };
}

/** Reads BLIF files as one flat design. External don't-cares and timing are skipped. Throws a located `InputError`. */
export function readBlif(files: readonly SourceFile[], options: BlifOptions = {}): ReadBlif {
  const models = indexModels(files.flatMap(({ text, file }) => parseBlif(text, file)));
  const machines = new Map(Array.from(models, ([name, model]) => [name, machineOf(model)]));
  for (const [name, model] of models) {
    const machine = machines.get(name);
    if (machine) models.set(name, withLogic(model, machine));
  }
  const names = [...models.keys()];
  const chosen = chooseTop(names, new Set(), options.top ?? names[0], files[0].file);
  const top = [...models.values()][names.indexOf(chosen)];
  const expanded = [...models].filter(([name, model]) => !model.blackBox && !options.blackBoxes?.includes(name));
  const flat = flatten(top, new Map(expanded));
  // Converters name a model after the file that they read, such as `source.pla`.
  const name = /^$|[./\\]/.test(top.name) ? designName(top.location.file) : top.name;
  const initialValues = new Map<string, 0 | 1>();
  for (const { output, initial } of flat.latches)
    if (initial !== undefined) initialValues.set(flat.nets[output], initial);

  if (flat.references.length > 0 || flat.latches.some(({ clock }) => clock !== undefined))
    return { design: designOfModel(flat, name, cellFinder(flat, models, options)), initialValues, warnings: [] };
  const { netlist, warnings } = netlistOfModel(flat, name);
  const machine = machines.get(top.name);
  return withDesign({ netlist, initialValues, warnings, ...(machine && { machine: { ...machine, name } }) });
}
