import type { Cell, Library } from '@core/design';
import { GSCLIB } from './gsclib.js';
import { words, type Model, type NamingScheme } from './models.js';
import { NANGATE45 } from './nangate45.js';
import { SAED32, SAED90 } from './saed.js';
import { SKY130 } from './sky130.js';
import { hasSupply, namedSupplies } from './supplies.js';
import { YOSYS } from './yosys.js';

/** One library. `siblings` is undefined for a cell of another. */
interface Source {
  find(name: string): Cell | undefined;
  siblings(cell: Cell): readonly Cell[] | undefined;
}

/** A cell that has been given further supply pins is still that of its library. */
const isSame = (listed: Cell | undefined, cell: Cell): boolean => listed?.outputs === cell.outputs;

function givenSource(cells: readonly Cell[]): Source {
  const byName = new Map(cells.map((cell) => [cell.name, cell]));
  const ordinary = cells.filter(({ special }) => !special);
  return {
    find: (name) => byName.get(name),
    siblings: (cell) => (isSame(byName.get(cell.name), cell) ? ordinary : undefined),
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

/** The given libraries in their order, then the built-in ones. Of cells with one name, the first to fit the pins best wins. */
export function createLibrary(given: readonly (readonly Cell[])[] = []): Library {
  const builtIn = [YOSYS, SKY130, NANGATE45, GSCLIB, SAED32, SAED90];
  const sources = [...given.map(givenSource), ...builtIn.map(builtInSource)];
  const namesakes = new Map<string, Cell[]>();
  return {
    find(name, pins = []): Cell | undefined {
      const cells = namesakes.get(name) ?? sources.flatMap((source) => source.find(name) ?? []);
      namesakes.set(name, cells);
      if (cells.length === 0) return undefined;
      const fittest = cells.reduce((best, cell) => (sharedPins(cell, pins) > sharedPins(best, pins) ? cell : best));
      return withSuppliesAmong(fittest, pins);
    },
    siblings: (cell) => sources.map((source) => source.siblings(cell)).find(Boolean) ?? [],
    isGiven: (cell) => sources.slice(0, given.length).some((source) => source.siblings(cell)),
  };
}
