import type { Cell } from '../cell.js';
import { evaluate, literalOf, type Expression, type Ternary } from '../expression.js';
import { findScanPins } from '../scan-pins.js';

/** No flip-flop or small gate has more, and the searches here are exponential in it. */
const MOST_PINS = 6;

function* permutations<Item>(items: readonly Item[]): Generator<Item[]> {
  if (items.length === 0) yield [];
  for (const [index, first] of items.entries())
    for (const rest of permutations(items.toSpliced(index, 1))) yield [first, ...rest];
}

/** The values of an expression over all values of some pins and the state. Other pins get `rest`. */
function truthTable(
  expression: Expression | undefined,
  pins: readonly string[],
  rest: (pin: string) => Ternary = () => 'X',
): string {
  if (!expression) return '';
  return Array.from({ length: 2 << pins.length }, (_, row) => {
    const bit = (index: number): 0 | 1 => ((row >> index) & 1 ? 1 : 0);
    return evaluate(expression, (pin) => (pins.includes(pin) ? bit(pins.indexOf(pin)) : rest(pin)), bit(pins.length));
  }).join('');
}

function smallestFirst(cells: readonly Cell[]): Cell[] {
  return cells.toSorted((a, b) => (a.area ?? 0) - (b.area ?? 0));
}

/** A cell that can stand in for another. */
export interface Match {
  readonly cell: Cell;
  /** Its pin for each input of the other. */
  readonly inputs: readonly string[];
  /** The index of its output for each of the other's, or −1. */
  readonly outputs: readonly number[];
}

/** The smallest cell of a library with the function of a one-output gate. */
export function matchGate(gate: Cell, library: readonly Cell[]): Match | undefined {
  const wanted = truthTable(gate.outputs[0].value, gate.inputs);
  for (const cell of smallestFirst(library)) {
    if (
      cell.storage ||
      cell.outputs.length !== 1 ||
      cell.outputs[0].enable ||
      cell.outputs[0].weak ||
      cell.inputs.length !== gate.inputs.length
    )
      continue;
    for (const inputs of permutations(cell.inputs))
      if (truthTable(cell.outputs[0].value, inputs) === wanted) return { cell, inputs, outputs: [0] };
  }
  return undefined;
}

/** The smallest cell with an output that is always at a level. */
export function matchTie(level: 0 | 1, library: readonly Cell[]): Match | undefined {
  for (const cell of smallestFirst(library.filter(({ inputs }) => inputs.length === 0))) {
    const output = cell.outputs.findIndex(
      ({ value, enable, weak }) => !enable && !weak && evaluate(value, () => 'X') === level,
    );
    if (output >= 0) return { cell, inputs: [], outputs: [output] };
  }
  return undefined;
}

/** The smallest three-state buffer or inverter, with its data pin and the level of its other pin that turns it on. */
export function matchDriver(
  library: readonly Cell[],
): { cell: Cell; data: { pin: string; level: 0 | 1 }; level: 0 | 1 } | undefined {
  for (const cell of smallestFirst(library)) {
    if (cell.storage || cell.inputs.length !== 2 || cell.outputs.length !== 1 || cell.outputs[0].weak) continue;
    const [data, enable] = [cell.outputs[0].value, cell.outputs[0].enable].map(literalOf);
    if (data && enable && data.pin !== enable.pin) return { cell, data, level: enable.level };
  }
  return undefined;
}

/** A scan flip-flop that behaves as `plain` while it does not shift, and has the `needed` outputs. */
export function matchScanCell(plain: Cell, needed: readonly number[], library: readonly Cell[]): Match | undefined {
  const behaviour = ({ storage }: Cell, pins: readonly string[], rest?: (pin: string) => Ternary): string =>
    [storage?.clock, storage?.next, storage?.clear, storage?.preset]
      .map((expression) => truthTable(expression, pins, rest))
      .join();
  if (plain.inputs.length > MOST_PINS) return undefined;
  const wanted = behaviour(plain, plain.inputs);
  // The same drive strength keeps the timing closest.
  const strength = (cell: Cell): string => /\d+\D*$/.exec(cell.name)?.[0] ?? '';
  const candidates = smallestFirst(library).sort(
    (a, b) => Number(strength(b) === strength(plain)) - Number(strength(a) === strength(plain)),
  );
  for (const listed of candidates) {
    const { storage } = listed;
    if (storage?.kind !== 'flip-flop' || listed.inputs.length !== plain.inputs.length + 2) continue;
    const scan = listed.scan ?? findScanPins(storage).at(0);
    if (!scan) continue;
    const cell = listed.scan ? listed : { ...listed, scan };
    const level = shiftLevel(cell);
    const shifts = (bit: 0 | 1): Ternary =>
      evaluate(storage.next, (pin) => (pin === scan.enable ? level : pin === scan.input ? bit : 'X'));
    if (shifts(0) === 'X' || shifts(1) === 'X') continue;
    const outputs = plain.outputs.map(({ value }) =>
      cell.outputs.findIndex((other) => !other.enable && truthTable(other.value, []) === truthTable(value, [])),
    );
    if (needed.some((output) => outputs[output] < 0)) continue;
    for (const inputs of permutations(cell.inputs.filter((pin) => pin !== scan.input && pin !== scan.enable))) {
      if (behaviour(cell, inputs, (pin) => (pin !== scan.enable ? 'X' : level === 1 ? 0 : 1)) === wanted)
        return { cell, inputs, outputs };
    }
  }
  return undefined;
}

/** The value of a scan flip-flop's enable pin that makes it shift. */
export function shiftLevel({ scan, storage }: Cell): 0 | 1 {
  return scan &&
    storage &&
    evaluate(storage.next, (pin) => (pin === scan.enable || pin === scan.input ? 1 : 'X')) === 'X'
    ? 0
    : 1;
}
