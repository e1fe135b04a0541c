export { pinIndex } from './cell.js';
export { isSpare } from './edit/clock-gates.js';
export { dataPinOf, visibleOutput } from './edit/data-pin.js';
export { matchScanCell, shiftLevel, type Match } from './edit/match-cells.js';
export { stateOutput } from './edit/state-access.js';
export { Connections } from './lower/connections.js';
export { mayLead } from './lower/crossings.js';
export { plainNetlist } from './plain.js';
