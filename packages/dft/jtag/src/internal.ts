export { testThroughPort } from './chip-tests.js';
export { assembleChip, partForPort, type Parts } from './chip.js';
export { Columns } from './columns.js';
export { generatePortTests } from './port-tests.js';
