import { controllingValue, GateType, isInverting, isParity } from '@core/netlist';
import type { Cell } from './cell.js';
import { logic, pinsOf, type Expression } from './expression.js';

/** A cell with the one output `Y`. */
export function functionCell(name: string, value: Expression, origin: Cell['origin'] = 'generic'): Cell {
  return { name, origin, inputs: [...new Set(pinsOf(value))], outputs: [{ name: 'Y', value }] };
}

/** An alias of a net. It has no area, and no faults of its own. */
export const WIRE = functionCell('wire', logic.pin('A'), 'wiring');

/** A plain flip-flop, with the pins `C`, `D` and `Q`. */
export const FLIP_FLOP: Cell = {
  name: 'dff',
  origin: 'generic',
  inputs: ['C', 'D'],
  outputs: [{ name: 'Q', value: logic.state }],
  storage: { kind: 'flip-flop', clock: logic.pin('C'), next: logic.pin('D') },
};

/** A three-state buffer. */
export const DRIVER: Cell = {
  name: 'bufif1',
  origin: 'generic',
  inputs: ['A', 'E'],
  outputs: [{ name: 'Y', value: logic.pin('A'), enable: logic.pin('E') }],
};

const gates = new Map<number, Cell>();

function makeGate(type: GateType, inputCount: number): Cell {
  if (type === GateType.Unknown) return functionCell('unknown', logic.unknown, 'wiring');
  const name = type === GateType.Buffer ? 'buf' : GateType[type].toLowerCase();
  if (inputCount === 0) return functionCell(name, logic.constant(type === GateType.One ? 1 : 0), 'wiring');
  const inputs = Array.from({ length: inputCount }, (_, index) => logic.pin(`A${index + 1}`));
  const op = isParity(type) ? 'xor' : controllingValue(type) === 1 ? 'or' : 'and';
  const value: Expression = type < GateType.And ? inputs[0] : { op, inputs };
  return functionCell(name, isInverting(type) ? logic.not(value) : value);
}

/** A primitive gate with the inputs `A1`, `A2`…, named as in Verilog; or a constant or unknown source, with none. */
export function gateCell(type: GateType, inputCount: number): Cell {
  const cell = gates.get(16 * inputCount + type) ?? makeGate(type, inputCount);
  gates.set(16 * inputCount + type, cell);
  return cell;
}
