import type { Cell, CellParameter, Library } from '@core/design';
import type { CellUse, LeftOutModel } from '@core/design/internal';
import { GSCLIB } from './gsclib.js';
import { words, type Model, type NamingScheme } from './models.js';
import { NANGATE45 } from './nangate45.js';
import { SAED32, SAED90 } from './saed.js';
import { SKY130 } from './sky130.js';
import { hasSupply, namedSupplies, supplyLevel } from './supplies.js';
import { modelsOf, type VerilogModels } from './verilog-models.js';
import { YOSYS } from './yosys.js';

/** One library. `siblings` is undefined for a cell of another. */
interface Source {
  find(name: string): Cell | undefined;
  siblings(cell: Cell): readonly Cell[] | undefined;
  readonly models?: VerilogModels;
}

/** A cell that has been given further supply pins is still that of its library. */
const isSame = (listed: Cell | undefined, cell: Cell): boolean => listed?.outputs === cell.outputs;

function givenSource(cells: readonly Cell[]): Source {
  const byName = new Map(cells.map((cell) => [cell.name, cell]));
  const ordinary = cells.filter(({ special }) => !special);
  const models = modelsOf(cells);
  const listedAs = ({ name, parameters }: Cell): Cell | undefined => {
    const model = parameters && models?.resolve(name, parameters);
    return model && 'outputs' in model ? model : byName.get(name);
  };
  return {
    // A caller that knows nothing of parameters must not get the cell of their defaults.
    find: (name) => (models?.isOpen(name) ? undefined : byName.get(name)),
    siblings: (cell) => (isSame(listedAs(cell), cell) ? ordinary : undefined),
    models,
  };
}

function builtInSource(scheme: NamingScheme): Source {
  const cells = new Map<string, Cell>();
  let families: Map<string, Model> | undefined;
  const partsOf = (name: string): Partial<Record<string, string>> => scheme.pattern.exec(name)?.groups ?? {};
  const find = (name: string): Cell | undefined => {
    const { family } = partsOf(name);
    const model = family && (families ??= new Map(scheme.families())).get(family);
    const { supplies } = scheme;
    if (model && !cells.has(name))
      cells.set(name, {
        name,
        origin: scheme === YOSYS ? 'generic' : 'library',
        ...model,
        ...(supplies && { supplies }),
      });
    return cells.get(name);
  };
  const siblings = (cell: Cell): Cell[] | undefined => {
    if (!isSame(cells.get(cell.name), cell)) return undefined;
    const { prefix = '', suffix = '' } = partsOf(cell.name);
    return words(scheme.offered).flatMap((name) => find(prefix + name + suffix) ?? []);
  };
  return { find, siblings };
}

const busOf = (pin: string): string => pin.replace(/\[\d+\]$/, '');

function sharedPins({ inputs, outputs }: Cell, pins: readonly string[]): number {
  const own = new Set([...inputs, ...outputs.map(({ name }) => name)].map(busOf));
  return pins.filter((pin) => own.has(busOf(pin))).length;
}

const extended = new WeakMap<Cell, Map<string, Cell>>();

/** Many libraries leave out supplies or wells that a netlist connects. Such a pin is none of the cell's signals. */
function withSuppliesAmong(cell: Cell, pins: readonly string[]): Cell {
  const more = namedSupplies(pins).filter(({ name }) => !hasSupply(cell, name) && sharedPins(cell, [name]) === 0);
  if (more.length === 0 || cell.origin !== 'library') return cell;
  const [key, known] = [more.map(({ name }) => name).join(), extended.get(cell) ?? new Map<string, Cell>()];
  const supplies = [...(cell.supplies ?? []), ...more];
  const slices = cell.slices?.map((slice) => ({ ...slice, supplies }));
  const powered = known.get(key) ?? { ...cell, supplies, ...(slices && { slices }) };
  extended.set(cell, known.set(key, powered));
  return powered;
}

const fittest = (cells: readonly Cell[], pins: readonly string[]): Cell | undefined =>
  cells.length > 0
    ? cells.reduce((best, cell) => (sharedPins(cell, pins) > sharedPins(best, pins) ? cell : best))
    : undefined;

/** A cell that has no Verilog model keeps the parameters that are named. Values by position are only delays. */
function withParameters(cell: Cell, parameters: readonly CellParameter[]): Cell {
  return parameters.some(({ name }) => name) && cell.origin === 'library' ? { ...cell, parameters } : cell;
}

function resolve(
  given: readonly Source[],
  builtIn: readonly Source[],
  use: CellUse,
): { cell?: Cell; leftOut?: LeftOutModel } {
  const { name, pins, byPosition, parameters = [] } = use;
  // Only its Verilog model can say what parameters do to a cell.
  const open = parameters.length > 0 ? given.filter(({ models }) => models?.isOpen(name)) : [];
  const plain = (source: Source): Cell[] =>
    [source.find(name) ?? []].flat().map((cell) => withParameters(cell, parameters));
  const found = (open.length > 0 ? open : given).flatMap((source): (Cell | LeftOutModel)[] =>
    source.models ? [source.models.resolve(name, parameters) ?? []].flat() : plain(source),
  );
  const own = found.filter((model) => 'outputs' in model);
  const leftOut = found.find((model) => 'reason' in model);
  const best = fittest([...own, ...(open.length > 0 ? [] : builtIn.flatMap(plain))], pins);
  if (!best) return { leftOut };
  const portOrder = best.portOrder ?? (byPosition ? own.find((cell) => cell.portOrder)?.portOrder : undefined);
  const signals = pins.filter((pin) => supplyLevel(pin) === undefined && !hasSupply(best, pin));
  if (leftOut && ((byPosition && !portOrder) || sharedPins(best, signals) < signals.length)) return { leftOut };
  const cell = withSuppliesAmong(portOrder === best.portOrder ? best : { ...best, portOrder }, pins);
  return own.includes(best) ? { cell } : { cell, leftOut };
}

/** The given libraries in their order, then the built-in ones. Of cells with one name, the first to fit the pins best wins. */
export function createLibrary(given: readonly (readonly Cell[])[] = []): Library {
  const own = given.map(givenSource);
  const builtIn = [YOSYS, SKY130, NANGATE45, GSCLIB, SAED32, SAED90].map(builtInSource);
  const sources = [...own, ...builtIn];
  const namesakes = new Map<string, Cell[]>();
  return {
    find(name, pins = []): Cell | undefined {
      const cells = namesakes.get(name) ?? sources.flatMap((source) => source.find(name) ?? []);
      namesakes.set(name, cells);
      const cell = fittest(cells, pins);
      return cell && withSuppliesAmong(cell, pins);
    },
    siblings: (cell) => sources.map((source) => source.siblings(cell)).find(Boolean) ?? [],
    isGiven: (cell) => own.some((source) => source.siblings(cell)),
    resolve: (use) => resolve(own, builtIn, use),
  };
}
