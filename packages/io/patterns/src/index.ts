export { writeFaults } from './faults.js';
export { isNativePatterns, readPatterns, writePatterns } from './native.js';
export { readRows, type ReadRows } from './rows.js';
