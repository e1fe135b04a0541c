import { logic, pinsOf, type Cell, type CellOutput, type Expression, type Storage } from '@core/design';
import { mapOutput, mapStorage, partsOf, substitute } from './expressions.js';

/** While a cell has several stored bits, each is read as a pin. No real pin has a space in its name. */
export const stateName = (bit: number): string => ` ${bit}`;
export const isState = (pin: string): boolean => pin.startsWith(' ');

/** A cell's pins and functions, in which `stateName` stands for each stored bit. */
export interface Behaviour {
  readonly inputs: readonly string[];
  readonly outputs: readonly CellOutput[];
  readonly stored: readonly Storage[];
}

/** What the bits of a multi-bit cell with these pins are called inside it, but for their numbers. */
export function stateStem(pins: readonly string[], stem = 'state'): string {
  return pins.some((pin) => pin.startsWith(stem)) ? stateStem(pins, `${stem}_`) : stem;
}

/**
 * The slices of a cell that stores several bits, and its own outputs, whose functions only the slices have. An output
 * goes to the first bit that it reads. A bit that another slice reads gets one more output, which stays inside the cell.
 * There are none if a clock, a set or a reset depends on a stored bit.
 */
export function sliceCell(
  { name, origin, supplies }: Pick<Cell, 'name' | 'origin' | 'supplies'>,
  { inputs, outputs, stored }: Behaviour,
  findScan: (storage: Storage) => Cell['scan'],
): Pick<Cell, 'inputs' | 'outputs' | 'slices'> | undefined {
  const controls = stored.flatMap(({ clock, clear, preset }) => [clock, clear, preset]);
  if (controls.some((control) => control && pinsOf(control).some(isState))) return undefined;
  const stem = stateStem([...inputs, ...outputs.map((output) => output.name)]);
  const lines = stored.map((_, bit) => `${stem}${bit}`);
  const owners = outputs.map((output) => Number(partsOf([output], []).flatMap(pinsOf).find(isState) ?? 0));
  const parts = stored.map((whole, bit) => {
    const localize = (part: Expression): Expression =>
      substitute(part, (leaf) => {
        if (leaf.op !== 'pin' || !isState(leaf.name)) return leaf;
        return Number(leaf.name) === bit ? logic.state : logic.pin(lines[Number(leaf.name)]);
      });
    const storage = mapStorage(whole, localize);
    const shown = outputs.filter((_, index) => owners[index] === bit).map((output) => mapOutput(output, localize));
    return { storage, shown, read: new Set(partsOf(shown, [storage]).flatMap(pinsOf)) };
  });
  const readers = new Map<string, number>();
  for (const { read } of parts) for (const pin of read) readers.set(pin, (readers.get(pin) ?? 0) + 1);
  // A pin that no function reads must still keep its net.
  for (const pin of inputs) if (!readers.has(pin)) parts[0].read.add(pin);
  const slices = parts.map(({ storage, shown, read }, bit): Cell => {
    const line = readers.has(lines[bit]) ? [lines[bit]] : [];
    const [pins, inner] = [inputs, lines].map((names) => names.filter((pin) => read.has(pin)));
    const scan = storage.kind === 'flip-flop' ? findScan(storage) : undefined;
    return {
      name,
      origin,
      inputs: [...pins, ...inner],
      outputs: [...shown, ...line.map((pin) => ({ name: pin, value: logic.state }))],
      storage,
      sharedPins: [...pins.filter((pin) => (readers.get(pin) ?? 0) > 1), ...inner, ...line],
      ...(scan && { scan }),
      ...(supplies && { supplies }),
    };
  });
  return { inputs, outputs: outputs.map((output) => ({ name: output.name, value: logic.unknown })), slices };
}
