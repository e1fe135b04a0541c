export type { Cell, CellOutput, Library, Storage } from './cell.js';
export { OPEN, type Design, type Instance, type Port, type Signal } from './design.js';
export { evaluate, logic, pinsOf, type Expression, type Ternary } from './expression.js';
export { designOfNetlist } from './from-netlist.js';
export { FLIP_FLOP, functionCell, gateCell, WIRE } from './generic-cells.js';
export type { Circuit, Register, UnknownCause, UnknownSource } from './circuit.js';
