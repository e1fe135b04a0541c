export { synthesizeTable } from './gates.js';
export { firstConflict, transitionsByState } from './machine.js';
export { tableCost } from './minimize.js';
export { readCodes } from './read-codes.js';
export type { TableRow } from './table.js';
