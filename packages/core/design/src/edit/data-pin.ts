import type { Cell } from '../cell.js';
import { evaluate, pinsOf, type Expression } from '../expression.js';

/** No flip-flop has more, and the search is exponential in it. */
const MOST_PINS = 6;

/** Values for the fewest pins of an expression that satisfy `holds`, with the other pins unknown. */
export function fewestPins(
  pins: readonly string[],
  holds: (values: ReadonlyMap<string, 0 | 1>) => boolean,
): Map<string, 0 | 1> | undefined {
  let assignments = [new Map<string, 0 | 1>()];
  for (const pin of pins.slice(0, MOST_PINS)) {
    assignments = assignments.flatMap((values) => [values, new Map(values).set(pin, 0), new Map(values).set(pin, 1)]);
  }
  return assignments.sort((a, b) => a.size - b.size).find(holds);
}

/** How to make a flip-flop copy one of its pins, or its inverse: the values that its other pins must have. */
function findDataPin(
  next: Expression,
  { sharedPins, scan }: Cell,
): { pin: string; forced: Map<string, 0 | 1> } | undefined {
  const pins = [...new Set(pinsOf(next))];
  const options = pins.flatMap((pin) => {
    // A slice's scan input would need the scan enable on, which its other bits share.
    if (sharedPins && (sharedPins.includes(pin) || pin === scan?.input)) return [];
    const forced = fewestPins(
      pins.filter((other) => other !== pin),
      (values) => {
        const [low, high] = ([0, 1] as const).map((bit) =>
          evaluate(next, (name) => (name === pin ? bit : (values.get(name) ?? 'X'))),
        );
        return low !== 'X' && high !== 'X' && low !== high;
      },
    );
    return forced ? [{ pin, forced }] : [];
  });
  return options.sort((a, b) => a.forced.size - b.forced.size || Number(b.pin === 'D') - Number(a.pin === 'D')).at(0);
}

/** The first output that shows a cell's state or its inverse, or −1. */
export function visibleOutput({ outputs, sharedPins }: Cell): number {
  return outputs.findIndex(
    ({ name, value, enable }) => !enable && !sharedPins?.includes(name) && evaluate(value, () => 'X', 1) !== 'X',
  );
}

/** Whether the bit that a plain flip-flop or latch stores is the inverse of its data. */
export function storesInverse({ storage }: Cell): boolean {
  return !!storage && evaluate(storage.next, () => 1) === 0;
}

const dataPins = new WeakMap<Cell, ReturnType<typeof findDataPin>>();

/** `findDataPin` for a flip-flop whose state can be seen. */
export function dataPinOf(cell: Cell): ReturnType<typeof findDataPin> {
  if (!dataPins.has(cell))
    dataPins.set(cell, cell.storage && visibleOutput(cell) >= 0 ? findDataPin(cell.storage.next, cell) : undefined);
  return dataPins.get(cell);
}
