export { mapNetlist } from './map-netlist.js';
export { optimizeNetlist } from './optimize.js';
export type { RunProgram, SynthesisOptions } from './options.js';
export { recoverRtl, type RecoveryOptions } from './rtl/recover.js';
export { runYosys, YosysError, type YosysRun } from './run.js';
export { synthesizeRtl } from './synthesize.js';
