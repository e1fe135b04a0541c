export { readBench } from './bench/read.js';
export { writeBench } from './bench/write.js';
export { designName, type ReadNetlist } from './source.js';
export { createLibrary } from './cells/library.js';
export { readLiberty } from './liberty/read.js';
