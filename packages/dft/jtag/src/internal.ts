export { assembleChip, partForPort, testThroughPort, type Parts } from './apply.js';
export { Columns } from './columns.js';
export { generatePortTests } from './port-tests.js';
