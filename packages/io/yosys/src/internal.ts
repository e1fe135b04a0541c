export { mergeEqualNets } from './optimize.js';
export { runYosys } from './run.js';
