export { NetlistBuilder, type BuiltNetlist } from './builder.js';
export { GateType } from './gate.js';
export { findLine, lineName, type Line } from './lines.js';
export type { Netlist } from './netlist.js';
