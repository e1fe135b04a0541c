import { logic, OPEN, type Cell, type Instance, type Port } from '@core/design';
import type { LeftOutModel } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import { missingCell } from '../cells/missing.js';
import { namedSupplies, supplyLevel } from '../cells/supplies.js';
import type { BoxInstance } from './body.js';
import { positionalPin } from './pin-groups.js';
import { bitNames, type Direction, type Range } from './syntax.js';

export interface BoxPort {
  readonly name: string;
  readonly range?: Range;
  readonly direction: Direction;
}

/** A kind of cell with no model. Unless it is `allowed`, it may have no signal connected. */
export interface Box {
  readonly name: string;
  readonly origin: Cell['origin'];
  readonly allowed: boolean;
  readonly leftOut?: LeftOutModel;
  /** None if no module declares them. */
  readonly ports?: ReadonlyMap<string, BoxPort>;
  readonly order?: readonly string[];
}

const OTHERS_SHOWN = 8;

export function unknownCell(
  name: string,
  origin: Cell['origin'],
  ports: Iterable<BoxPort>,
  order?: readonly string[],
): Cell {
  const signals = [...ports];
  const pins = (output: boolean): string[] =>
    signals.flatMap((port) => ((port.direction !== 'input') === output ? bitNames(port.name, port.range) : []));
  const outputs = pins(true).map((pin) => ({ name: pin, value: logic.unknown }));
  return { name, origin, inputs: pins(false), outputs, ...(order && { portOrder: order }) };
}

const hasSignals = ({ ports }: BoxInstance): boolean => namedSupplies(ports.keys()).length < ports.size;

/** Fill, tap and decap cells, which need no model since only their supplies are connected. */
function physicalCells({ name, origin }: Box, uses: readonly BoxInstance[]): Instance[] {
  const supplies = namedSupplies(portsInUse(uses).map((port) => port.name));
  const cell = { name, origin, inputs: [], outputs: [], ...(supplies.length > 0 && { supplies }) };
  return uses.map(({ name, location, ports }) => {
    const connected = new Map(Array.from(ports, ([pin, nets]) => [pin, nets[0]]));
    return { name, cell, inputs: [], outputs: [], ...(ports.size > 0 && { supplies: connected }), location };
  });
}

function checkKnown(kinds: ReadonlyMap<Box, readonly BoxInstance[]>): void {
  const unknown = [...kinds].filter(([box, uses]) => !box.allowed && uses.some(hasSignals));
  if (unknown.length === 0) return;
  const [[{ name, leftOut }, uses], ...others] = unknown;
  const listed = others.slice(0, OTHERS_SHOWN).map(([box]) => quote(box.name));
  const more = others.length > OTHERS_SHOWN ? ` and ${others.length - OTHERS_SHOWN} more` : '';
  const problem = missingCell(name, uses.length, leftOut);
  throw new InputError({
    ...problem,
    remedy: problem.remedy + (others.length > 0 ? ` Also unknown: ${listed.join(', ')}${more}.` : ''),
    location: uses[0].location,
  });
}

/** The ports that the instances connect, each as wide as its widest connection. */
function portsInUse(uses: readonly BoxInstance[]): BoxPort[] {
  const widths = new Map<string, number>();
  for (const { ports } of uses) {
    for (const [name, nets] of ports) widths.set(name, Math.max(widths.get(name) ?? 0, nets.length));
  }
  return Array.from(widths, ([name, width]) => ({
    name,
    range: width > 1 ? [width - 1, 0] : undefined,
    direction: 'inout',
  }));
}

function orderInUse(ports: readonly BoxPort[]): string[] | undefined {
  if (ports.length === 0 || !ports.every(({ name }) => /^\$\d{1,4}$/.test(name))) return undefined;
  return Array.from({ length: Math.max(...ports.map(({ name }) => Number(name.slice(1)))) }, (_, index) =>
    positionalPin(index),
  );
}

/** The black boxes as cells. A port of unknown direction is an output if nothing else drives any of its nets. */
export function resolveBoxes(
  boxes: readonly BoxInstance[],
  cells: readonly Instance[],
  ports: readonly Port[],
  netCount: number,
): Instance[] {
  if (boxes.length === 0) return [];
  const kinds = new Map<Box, BoxInstance[]>();
  for (const use of boxes) if (!kinds.get(use.box)?.push(use)) kinds.set(use.box, [use]);
  checkKnown(kinds);
  const driven = new Uint8Array(netCount);
  const drive = (nets: readonly number[]): void => nets.forEach((net) => net !== OPEN && (driven[net] = 1));
  for (const { outputs, supplies } of cells) drive(supplies ? [...outputs, ...supplies.values()] : outputs);
  for (const { direction, nets } of ports) if (direction === 'input') drive(nets);
  for (const use of boxes)
    for (const [name, nets] of use.ports) if (use.box.ports?.get(name)?.direction === 'output') drive(nets);

  return [...kinds].flatMap(([box, uses]) => {
    if (!box.allowed) return physicalCells(box, uses);
    const directed = (box.ports ? [...box.ports.values()] : portsInUse(uses)).map((port): BoxPort => {
      if (port.direction !== 'inout') return port;
      const nets = uses.flatMap((use) => use.ports.get(port.name) ?? []).filter((net) => net !== OPEN);
      // A box must not drive a rail. If the name misleads, the net is undriven, and so just as unknown.
      const isRead = supplyLevel(port.name) !== undefined || nets.some((net) => driven[net]);
      if (isRead || new Set(nets).size < nets.length) return { ...port, direction: 'input' };
      drive(nets);
      return { ...port, direction: 'output' };
    });
    const cell = { ...unknownCell(box.name, box.origin, directed, box.order ?? orderInUse(directed)), blackBox: true };
    return uses.map(({ name, location, parameters, ports: connected }) => {
      const nets = new Map<string, number | undefined>();
      for (const port of directed) {
        const bits = bitNames(port.name, port.range).reverse();
        bits.forEach((pin, bit) => nets.set(pin, connected.get(port.name)?.[bit]));
      }
      const inputs = cell.inputs.map((pin) => nets.get(pin) ?? OPEN);
      const outputs = cell.outputs.map((pin) => nets.get(pin.name) ?? OPEN);
      return { name, cell: parameters ? { ...cell, parameters } : cell, inputs, outputs, location };
    });
  });
}
