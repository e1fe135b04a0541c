export type { UnknownCost } from './blame.js';
export { generateScanTests, workingInputs, type ScanTestOptions, type ScanTestResult } from './generate.js';
export { insertScan, type InsertedScan, type InsertScanOptions } from './insert.js';
export { withStoppedClocks } from './stopped-clocks.js';
export { creditChainTest } from './chain-test.js';
export { insertHold, type HoldDetails } from './hold.js';
export {
  checkSequential,
  constraintsOf,
  generatingOptions,
  gradeSequence,
  runningInputs,
  sequenceOf,
  type NonScanOptions,
  type NonScanResult,
} from './non-scan.js';
export { overrideNextState, registerNets, stateNet, stateOutput } from './state-access.js';
export { openClockGates } from './stitch.js';
export { withLateClocks } from './late-clocks.js';
export { generateScanTransitionTests, type ScanTransitionOptions, type ScanTransitionResult } from './transition.js';
export { generateScanPathTests, listOfPaths, pathOptionsFor, type ScanPathOptions } from './paths.js';
