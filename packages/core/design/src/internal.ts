export { pinIndex } from './cell.js';
export { OPEN } from './design.js';
export { DesignEditor } from './edit/editor.js';
export { matchScanCell, shiftLevel, type Match } from './edit/match-cells.js';
export { evaluate, logic, pinsOf } from './expression.js';
export { FLIP_FLOP, functionCell, gateCell, WIRE } from './generic-cells.js';
export { mayLead } from './lower/crossings.js';
export { plainNetlist } from './plain.js';
