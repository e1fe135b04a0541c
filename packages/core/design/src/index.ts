export { measureAreas, measureOverhead } from './area.js';
export type { Cell, CellOutput, CellParameter, Library, Storage, SupplyPin } from './cell.js';
export {
  constraintsOf,
  findInput,
  flipFlopNames,
  registerNets,
  runningInputs,
  type BidirectionalPin,
  type Circuit,
  type Register,
  type UnknownCause,
  type UnknownSource,
} from './circuit.js';
export {
  OPEN,
  type DeclaredScan,
  type Design,
  type Instance,
  type Port,
  type Signal,
  type Synthesis,
} from './design.js';
export { openClockGates } from './edit/clock-gates.js';
export { DesignEditor } from './edit/editor.js';
export { mapToLibrary } from './edit/map-to-library.js';
export { withOwnLines } from './edit/own-lines.js';
export { addReset } from './edit/reset.js';
export { holdState, overrideNextState, stateNet } from './edit/state-access.js';
export { evaluate, logic, pinsOf, type Expression, type Ternary } from './expression.js';
export { circuitOfNetlist, designOfNetlist } from './from-netlist.js';
export { FLIP_FLOP, functionCell, gateCell, WIRE } from './generic-cells.js';
export { lowerDesign, type LowerOptions } from './lower/lower.js';
