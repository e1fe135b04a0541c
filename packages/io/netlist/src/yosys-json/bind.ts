import { logic, type Cell, type Library } from '@core/design';
import type { LeftOutModel } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import { missingCell, resolveCell } from '../cells/missing.js';
import { hasSupply, supplyLevel } from '../cells/supplies.js';
import { pinGroups } from '../verilog/pin-groups.js';
import type { FlatCell, FlatModule } from './flatten.js';
import { readParameters } from './parameters.js';
import { sourceOf, userName, type Bit, type Direction, type JsonModule } from './schema.js';

/** A cell with its model, and the bit on each of the model's pins. */
export interface BoundCell {
  readonly source: FlatCell;
  readonly cell: Cell;
  readonly inputs: (Bit | undefined)[];
  readonly outputs: (Bit | undefined)[];
  readonly supplies: [pin: string, bit: Bit][];
}

interface Context {
  readonly file: string;
  readonly library: Library;
  readonly blackBoxes: readonly string[];
  readonly modules: ReadonlyMap<string, JsonModule>;
}

function bind(source: FlatCell, cell: Cell, file: string): BoundCell {
  const bound: BoundCell = {
    source,
    cell,
    inputs: cell.inputs.map(() => undefined),
    outputs: cell.outputs.map(() => undefined),
    supplies: [],
  };
  const groups = pinGroups(cell);
  for (const [pin, bits] of source.connections) {
    const pins = groups.get(userName(pin))?.pins;
    const isSupply = !pins && hasSupply(cell, userName(pin));
    if (isSupply && bits.length > 0 && bits[0] !== 'z') bound.supplies.push([userName(pin), bits[0]]);
    if (bits.length === 0 || isSupply || (!pins && supplyLevel(pin) !== undefined)) continue;
    if (!pins) {
      throw new InputError({
        code: 'unknown-pin',
        message: `cell ${quote(cell.name)} has no pin ${quote(pin)}`,
        remedy: `Connect its pins by name (${[...groups.keys()].join(', ')}), or pass its own library with --library.`,
        location: sourceOf(source) ?? { file },
      });
    }
    pins.forEach(({ input, outputs }, place) => {
      const bit = bits[pins.length - 1 - place];
      if (input !== undefined) bound.inputs[input] = bit;
      for (const output of outputs) bound.outputs[output] = bit;
    });
  }
  return bound;
}

/** Where the file gives no direction, or both, a pin is an output if nothing else drives its net. */
function blackBox(instances: readonly FlatCell[], module: JsonModule | undefined, driven: Set<Bit>): Cell {
  const ports = new Map<string, { width: number; direction: Direction }>();
  for (const { connections, port_directions: directions } of instances) {
    for (const [pin, bits] of connections) {
      const earlier = ports.get(pin);
      const isRead = earlier?.direction === 'input' || bits.some((bit) => typeof bit === 'string' || driven.has(bit));
      const declared = module?.ports?.[pin]?.direction ?? directions?.[pin] ?? 'inout';
      const guessed = isRead || supplyLevel(pin) !== undefined ? 'input' : 'output';
      const direction = declared === 'inout' ? guessed : declared;
      ports.set(pin, { width: Math.max(bits.length, earlier?.width ?? 0), direction });
    }
  }
  const pins = (inputs: boolean): string[] =>
    [...ports]
      .filter(([, { direction }]) => (direction === 'input') === inputs)
      .flatMap(([pin, { width }]) =>
        Array.from({ length: width }, (_, place) => userName(width === 1 ? pin : `${pin}[${width - 1 - place}]`)),
      );
  const outputs = pins(false).map((name) => ({ name, value: logic.unknown }));
  return { name: userName(instances[0].type), origin: 'library', inputs: pins(true), outputs, blackBox: true };
}

function unknownCell(instances: readonly FlatCell[], file: string, leftOut: LeftOutModel | undefined): InputError {
  const [{ type }] = instances;
  return new InputError({
    ...missingCell(userName(type), instances.length, leftOut),
    ...(/^\$[a-z]/.test(type) && {
      remedy: 'It is a word-level cell. Run "synth -nofsm" in Yosys before write_json, or give the Verilog itself.',
    }),
    location: sourceOf(instances[0]) ?? { file },
  });
}

/** Gives every cell its model, in the file's order. Throws an `InputError` for one that has none. */
export function bindCells(flat: FlatModule, { file, library, blackBoxes, modules }: Context): BoundCell[] {
  const bound = new Map<FlatCell, BoundCell>();
  const unmodelled = new Map<string, FlatCell[]>();
  const reasons = new Map<string, LeftOutModel>();
  const resolved = new Map<string, ReturnType<typeof resolveCell>>();
  for (const source of flat.cells) {
    const type = userName(source.type);
    if (type === '$scopeinfo') continue;
    const use = { name: type, pins: source.connections.map(([pin]) => pin), parameters: readParameters(source) };
    const key = JSON.stringify(use);
    if (!resolved.has(key)) resolved.set(key, blackBoxes.includes(type) ? {} : resolveCell(library, use));
    const { cell, leftOut } = resolved.get(key) ?? {};
    if (leftOut && !reasons.has(type)) reasons.set(type, leftOut);
    if (cell) bound.set(source, bind(source, cell, file));
    else if (!unmodelled.get(type)?.push(source)) unmodelled.set(type, [source]);
  }
  if (unmodelled.size === 0) return [...bound.values()];
  const driven = new Set<Bit>([
    ...Object.values(flat.ports).flatMap(({ direction, bits }) => (direction === 'input' ? bits : [])),
    ...flat.ties.map(([bit]) => bit),
    ...[...bound.values()].flatMap(({ outputs }) => outputs.filter((bit) => bit !== undefined)),
    ...[...bound.values()].flatMap(({ supplies }) => supplies.map(([, bit]) => bit)),
  ]);
  for (const [type, instances] of unmodelled) {
    if (!blackBoxes.includes(type)) throw unknownCell(instances, file, reasons.get(type));
    // Parameters may set the widths of its ports.
    const alike = new Map<string, FlatCell[]>();
    for (const source of instances) {
      const key = JSON.stringify(source.parameters ?? {});
      if (!alike.get(key)?.push(source)) alike.set(key, [source]);
    }
    for (const group of alike.values()) {
      const [box, parameters] = [blackBox(group, modules.get(type), driven), readParameters(group[0])];
      const cell = parameters ? { ...box, parameters } : box;
      for (const source of group) bound.set(source, bind(source, cell, file));
    }
  }
  return flat.cells.flatMap((source) => bound.get(source) ?? []);
}
