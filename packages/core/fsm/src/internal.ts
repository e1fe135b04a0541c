export { synthesizeTable } from './gates.js';
export { firstConflict, transitionsByState } from './machine.js';
export { tableCost } from './minimize.js';
export { readCodes } from './read-codes.js';
export { readKissLines } from './read-kiss.js';
export type { TableRow } from './table.js';
