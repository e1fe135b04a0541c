export { writeAtalantaFaults } from './atalanta.js';
export { readBridges } from './bridges.js';
export { writeFaultBlocks } from './faults.js';
export { checkBoundary } from './jtag/bsdl.js';
export { logicChain, logicChains } from './jtag/chains.js';
export { countPortCycles, portOperations, scanPulses, shiftOrder } from './jtag/operations.js';
export { isNativePatterns, locateTest, writePatternLines } from './native.js';
export { readPaths, type ListedPath } from './paths/read.js';
export { timingOf } from './periods.js';
export {
  chainsSuffice,
  implicitPulse,
  invertIf,
  longestChain,
  maskOf,
  reorder,
  scansAtSpeed,
  scanSteps,
} from './schedule.js';
export { countSelfTestCycles } from './self-test.js';
export { loadIncludes } from './stil/include.js';
export { isStil } from './stil/parse.js';
export { isVcd } from './vcd/header.js';
export { isFanPatterns, readFanPatterns } from './vectors/fan.js';
export { isVectorTable } from './vectors/header.js';
export { isMemoryFile, readMemoryFile } from './vectors/memory.js';
export { readVectorTable } from './vectors/table.js';
export type { IdleInputs } from './vectors/unlisted.js';
export { shiftWiring, wholeShiftPath, type PathCell } from './layout/shift-path.js';
export { Compactor } from './codec/compactor.js';
export { countVariables, hasOddParity, loadFunctions, maskCycles } from './codec/decompressor.js';
export { badTest, compressedScans, countCodecCycles } from './codec/scans.js';
