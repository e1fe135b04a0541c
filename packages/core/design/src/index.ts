export { measureAreas } from './area.js';
export type { Cell, CellOutput, Library, Storage } from './cell.js';
export type { Circuit, Register, UnknownCause, UnknownSource } from './circuit.js';
export type { Design, Instance, Port, Signal } from './design.js';
export { addReset } from './edit/reset.js';
export type { Expression } from './expression.js';
export { circuitOfNetlist, designOfNetlist } from './from-netlist.js';
export { lowerDesign, type LowerOptions } from './lower/lower.js';
