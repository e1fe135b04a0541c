export { mergeEqualNets } from './optimize.js';
export { runYosys, YosysError, type YosysRun } from './run.js';
