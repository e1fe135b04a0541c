import type { Cell } from '@core/design';
import type { Direction, Range } from './syntax.js';

/** A pin of a cell, with its places among the cell's inputs and outputs. */
export interface GroupPin {
  readonly name: string;
  readonly input?: number;
  /** Several if a pull-up or a keeper sits beside its driver. */
  readonly outputs: readonly number[];
}

/** A port of a cell: one pin, or the pins that are the bits of a bus. */
export interface PinGroup {
  readonly name: string;
  readonly range?: Range;
  readonly direction: Direction;
  /** From left to right. */
  readonly pins: readonly GroupPin[];
}

const cache = new WeakMap<Cell, ReadonlyMap<string, PinGroup>>();

function directionOf({ input, outputs }: GroupPin): Direction {
  if (input === undefined) return 'output';
  return outputs.length > 0 ? 'inout' : 'input';
}

/** A bus runs the way that the cell lists its bits. Bits whose indices have gaps stay pins of their own. */
export function pinGroups(cell: Cell): ReadonlyMap<string, PinGroup> {
  const known = cache.get(cell);
  if (known) return known;
  const all = new Map<string, GroupPin>(cell.inputs.map((name, input) => [name, { name, input, outputs: [] }]));
  cell.outputs.forEach(({ name }, index) => {
    const earlier = all.get(name);
    all.set(name, { ...earlier, name, outputs: [...(earlier?.outputs ?? []), index] });
  });
  const buses = new Map<string, (GroupPin & { bit: number })[]>();
  for (const pin of all.values()) {
    const match = /^(.+)\[(-?\d+)\]$/.exec(pin.name);
    const name = match?.[1] ?? pin.name;
    const pins = buses.get(name) ?? [];
    pins.push({ ...pin, bit: Number(match?.[2]) });
    buses.set(name, pins);
  }
  const groups = new Map<string, PinGroup>();
  for (const [name, pins] of buses) {
    const step = pins.length > 1 && pins[0].bit < pins[1].bit ? 1 : -1;
    const direction = directionOf(pins[0]);
    if (pins.every((pin, offset) => pin.bit === pins[0].bit + step * offset && directionOf(pin) === direction)) {
      groups.set(name, { name, range: [pins[0].bit, pins[pins.length - 1].bit], direction, pins });
    } else {
      for (const pin of pins) groups.set(pin.name, { name: pin.name, direction: directionOf(pin), pins: [pin] });
    }
  }
  cache.set(cell, groups);
  return groups;
}

/** The name given to a port of a black box that is known only by its position. */
export const positionalPin = (index: number): string => `$${index + 1}`;
