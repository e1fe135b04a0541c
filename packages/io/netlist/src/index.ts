export { readBench } from './bench/read.js';
export { writeBench } from './bench/write.js';
export { designName, type ReadNetlist } from './source.js';
