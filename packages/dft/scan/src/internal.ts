export { workingInputs } from './access.js';
export { creditChainTest } from './chain-test.js';
export { gradeCircuitRandomly, gradeCircuitTests } from './grade.js';
export { withLateClocks } from './late-clocks.js';
export {
  checkSequential,
  constraintsOf,
  generatingOptions,
  gradeSequence,
  runningInputs,
  sequenceOf,
} from './non-scan.js';
export { overheadOf } from './overhead.js';
export { withOwnLines } from './own-lines.js';
export { listOfPaths, pathOptionsFor } from './paths.js';
export { overrideNextState, registerNets, stateNet, stateOutput } from './state-access.js';
export { openClockGates } from './stitch.js';
export { withStoppedClocks } from './stopped-clocks.js';
