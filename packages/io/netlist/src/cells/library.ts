import type { Cell, Library } from '@core/design';
import { GSCLIB } from './gsclib.js';
import { words, type Model, type NamingScheme } from './models.js';
import { NANGATE45 } from './nangate45.js';
import { SAED32, SAED90 } from './saed.js';
import { SKY130 } from './sky130.js';
import { YOSYS } from './yosys.js';

/** One library. `siblings` is undefined for a cell of another. */
interface Source {
  find(name: string): Cell | undefined;
  siblings(cell: Cell): readonly Cell[] | undefined;
}

function givenSource(cells: readonly Cell[]): Source {
  const byName = new Map(cells.map((cell) => [cell.name, cell]));
  const ordinary = cells.filter(({ special }) => !special);
  return {
    find: (name) => byName.get(name),
    siblings: (cell) => (byName.get(cell.name) === cell ? ordinary : undefined),
  };
}

function builtInSource(scheme: NamingScheme): Source {
  const cells = new Map<string, Cell>();
  let families: Map<string, Model> | undefined;
  const partsOf = (name: string): Partial<Record<string, string>> => scheme.pattern.exec(name)?.groups ?? {};
  const find = (name: string): Cell | undefined => {
    const { family } = partsOf(name);
    const model = family && (families ??= new Map(scheme.families())).get(family);
    if (model && !cells.has(name))
      cells.set(name, { name, origin: scheme === YOSYS ? 'generic' : 'library', ...model });
    return cells.get(name);
  };
  const siblings = (cell: Cell): Cell[] | undefined => {
    if (cells.get(cell.name) !== cell) return undefined;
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

/** The given libraries in their order, then the built-in ones. Of cells with one name, the first to fit the pins best wins. */
export function createLibrary(given: readonly (readonly Cell[])[] = []): Library {
  const builtIn = [YOSYS, SKY130, NANGATE45, GSCLIB, SAED32, SAED90];
  const sources = [...given.map(givenSource), ...builtIn.map(builtInSource)];
  const namesakes = new Map<string, Cell[]>();
  return {
    find(name, pins = []): Cell | undefined {
      const cells = namesakes.get(name) ?? sources.flatMap((source) => source.find(name) ?? []);
      namesakes.set(name, cells);
      if (cells.length < 2) return cells.at(0);
      return cells.reduce((best, cell) => (sharedPins(cell, pins) > sharedPins(best, pins) ? cell : best));
    },
    siblings: (cell) => sources.map((source) => source.siblings(cell)).find(Boolean) ?? [],
  };
}
