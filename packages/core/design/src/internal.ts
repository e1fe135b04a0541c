export { joinBanks, splitBanks } from './banks.js';
export { pinIndex } from './cell.js';
export { isAvoidable, withSupplies } from './circuit.js';
export { isSpare } from './edit/clock-gates.js';
export { dataPinOf, visibleOutput } from './edit/data-pin.js';
export { matchScanCell, shiftLevel, type Match } from './edit/match-cells.js';
export { stateOutput } from './edit/state-access.js';
export { Connections } from './lower/connections.js';
export { plainNetlist } from './plain.js';
