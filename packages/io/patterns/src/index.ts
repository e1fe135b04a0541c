export { writeFaults } from './faults.js';
export { isNativePatterns, readPatterns, writePatterns } from './native.js';
export { readRows, type ReadRows } from './rows.js';
export { writeAtalantaFaults, writeRows } from './atalanta.js';
export { readFaultList } from './fault-list.js';
export { writeStil } from './stil/write.js';
export { writeTestbench } from './testbench/write.js';
export { isStil } from './stil/parse.js';
export { readStil, type ReadStil } from './stil/read.js';
