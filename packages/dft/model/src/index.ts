export { chainedFlipFlops, withScanned, workingInputs, workingKernel } from './access.js';
export { chooseScan, type ScanGoal } from './choose-scan.js';
export type { AccessOptions, NonScanOptions, NonScanResult } from './circuit-calls.js';
export { bridgingFaults, type BridgingOptions } from './fault-models/bridging.js';
export type { LaunchOptions } from './fault-models/delay-tests.js';
export type {
  FaultModel,
  FaultModelOptions,
  FaultSelector,
  Findings,
  RandomTests,
  TestOptions,
} from './fault-models/fault-model.js';
export { listedFaults, type LineFaults } from './fault-models/line-faults.js';
export type { PathDelayOptions, RequestedPaths } from './fault-models/path-choice.js';
export { pathDelayFaults } from './fault-models/path-delay.js';
export { stuckAtFaults, type StuckAtOptions } from './fault-models/stuck-at.js';
export { transitionFaults, type TransitionFaultOptions } from './fault-models/transition.js';
export { generate } from './generate.js';
export { grade, type GradingOptions, type Prover } from './grade.js';
export type {
  DesignSource,
  ModelAccess,
  ModelNotes,
  ScanChoice,
  ScanSelectionDetails,
  TestModel,
  WarningOptions,
} from './model.js';
export { prepare, withDesign, type ChangeOptions, type PrepareOptions } from './prepare.js';
export { selectRunFaults, withWarnings, type DftMethod, type TestDetails, type TestRun } from './run.js';
export { checkSequential, decidePaths, gradeSequence, sequenceOf, type SearchedSequence } from './sequence.js';
export { countPathFaults, rtlOf, tableOf } from './source.js';
export type { UnknownCost } from './verdicts/blame.js';
export { decideFaults, type VerdictOptions } from './verdicts/pipeline.js';
