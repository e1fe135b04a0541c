export { readAiger } from './aiger/read.js';
export { writeAiger, type AigerOptions } from './aiger/write.js';
export { readBlif, type BlifOptions, type ReadBlif } from './blif/read.js';
export { writeBlif } from './blif/write.js';
export { readBench } from './bench/read.js';
export { writeBench } from './bench/write.js';
export { designName, recognizeFormat, type InitialValues, type ReadNetlist } from './source.js';
export { createLibrary } from './cells/library.js';
export { readLiberty } from './liberty/read.js';
