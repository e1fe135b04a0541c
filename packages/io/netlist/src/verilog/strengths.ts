// Drivers that are weaker than a gate, or that drive one level only.
import { gateCell, logic, type Cell } from '@core/design';
import { GateType } from '@core/netlist';
import { drivingOnly } from '../cells/expressions.js';
import type { Bit, Body } from './body.js';
import type { Drive } from './syntax.js';

const pull = (name: string, level: 0 | 1): Cell => ({
  name,
  origin: 'generic',
  inputs: [],
  outputs: [{ name: 'Y', value: logic.constant(level), weak: true }],
});

export const PULLS: Partial<Record<string, Cell>> = { pullup: pull('pullup', 1), pulldown: pull('pulldown', 0) };

/** The cell of a `pullup` or a `pulldown`. A strong one is a tie. */
export function pullOf(type: string, drive: Drive | undefined): Cell | undefined {
  if (!PULLS[type] || drive?.weak !== false) return PULLS[type];
  return gateCell(type === 'pullup' ? GateType.One : GateType.Zero, 0);
}

const KEEPER: Cell = {
  name: 'keeper',
  origin: 'generic',
  inputs: ['Y'],
  outputs: [{ name: 'Y', value: logic.pin('Y'), weak: true }],
};

const variants = new WeakMap<Cell, Map<string, Cell>>();

/** A gate with a drive strength. */
export function withDrive(cell: Cell, drive: Drive | undefined): Cell {
  if (!drive) return cell;
  const { weak, only } = drive;
  const name = `${cell.name}${weak ? '_weak' : ''}${only === undefined ? '' : `_only${only}`}`;
  const known = variants.get(cell) ?? new Map<string, Cell>();
  const output = { ...cell.outputs[0], ...(weak && { weak }) };
  const outputs = [only === undefined ? output : drivingOnly(only, output)];
  const variant = known.get(name) ?? { ...cell, name, origin: 'generic', outputs };
  variants.set(cell, known.set(name, variant));
  return variant;
}

/** Adds the driver of a continuous assignment. */
export function assign(body: Body, net: number, bit: Bit, drive: Drive | undefined): void {
  if (bit === 'z') return;
  const isAnd = typeof bit === 'object' && bit.cell === gateCell(GateType.And, 2);
  const isItself = (isAnd ? bit.inputs : [bit]).every((input) => input === net);
  if (isItself && drive?.weak && drive.only === undefined) return body.add('', KEEPER, [net], [net]);
  body.drive(net, bit, (cell) => withDrive(cell, drive));
}

/** Adds the resistors of `tri1` and `tri0` nets. */
export function addNetPulls(body: Body): void {
  for (const [name, { type, at }] of body.module.declarations) {
    const cell = type === 'tri1' ? PULLS.pullup : type === 'tri0' ? PULLS.pulldown : undefined;
    if (!cell) continue;
    body.at = at;
    for (const net of body.netsOf({ kind: 'name', at, name })) body.add('', cell, [], [net]);
  }
}
