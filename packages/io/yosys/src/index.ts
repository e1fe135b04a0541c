export type { SynthesisOptions } from './elaborate.js';
export { mapNetlist } from './map-netlist.js';
export { mergeEqualNets, optimizeNetlist } from './optimize.js';
export { runYosys, YosysError, type YosysRun } from './run.js';
export { recoverRtl, type RecoveryOptions } from './rtl/recover.js';
export { synthesize } from './synthesize.js';
