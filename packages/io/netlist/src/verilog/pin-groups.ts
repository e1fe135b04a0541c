import type { Cell } from '@core/design';
import type { Range } from './syntax.js';

/** A port of a cell: one pin, or the pins that are the bits of a bus. */
export interface PinGroup {
  readonly name: string;
  readonly range?: Range;
  /** From left to right. The index is into the cell's outputs or its inputs. */
  readonly pins: readonly { readonly name: string; readonly output: boolean; readonly index: number }[];
}

const cache = new WeakMap<Cell, ReadonlyMap<string, PinGroup>>();

/** A bus runs the way that the cell lists its bits. Bits whose indices have gaps stay pins of their own. */
export function pinGroups(cell: Cell): ReadonlyMap<string, PinGroup> {
  const known = cache.get(cell);
  if (known) return known;
  const buses = new Map<string, (PinGroup['pins'][number] & { bit: number })[]>();
  for (const pin of [
    ...cell.inputs.map((name, index) => ({ name, output: false, index })),
    ...cell.outputs.map(({ name }, index) => ({ name, output: true, index })),
  ]) {
    const match = /^(.+)\[(-?\d+)\]$/.exec(pin.name);
    const name = match?.[1] ?? pin.name;
    const pins = buses.get(name) ?? [];
    pins.push({ ...pin, bit: Number(match?.[2]) });
    buses.set(name, pins);
  }
  const groups = new Map<string, PinGroup>();
  for (const [name, pins] of buses) {
    const step = pins.length > 1 && pins[0].bit < pins[1].bit ? 1 : -1;
    if (pins.every(({ bit, output }, offset) => bit === pins[0].bit + step * offset && output === pins[0].output)) {
      groups.set(name, { name, range: [pins[0].bit, pins[pins.length - 1].bit], pins });
    } else {
      for (const pin of pins) groups.set(pin.name, { name: pin.name, pins: [pin] });
    }
  }
  cache.set(cell, groups);
  return groups;
}

/** The name given to a port of a black box that is known only by its position. */
export const positionalPin = (index: number): string => `$${index + 1}`;
