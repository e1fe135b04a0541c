export { mapNetlist } from './map-netlist.js';
export { optimizeNetlist } from './optimize.js';
export { runYosys, YosysError, type YosysRun } from './run.js';
export { synthesize, type SynthesisOptions } from './synthesize.js';
