export type { Bridge } from './bridges.js';
export { collapseFaults, type FaultClasses } from './collapse.js';
export { countFaults, coverageOf, logicCoverage, type Coverage, type FaultCounts } from './coverage.js';
export type {
  BrokenChain,
  Diagnosis,
  FailingCone,
  RecurringSuspects,
  Suspect,
  SuspectEvidence,
  SuspectSet,
} from './diagnosis.js';
export { FaultPart, selectFaults, type FaultList } from './fault-list.js';
export { faultNames, type FaultNames } from './names.js';
export type { PathFigures, PathRequest } from './path-figures.js';
export type { PathSet } from './path-sets.js';
export { PathList, Sensitization, type GradedPaths, type PathCensus, type PathFault } from './paths.js';
export {
  faultLine,
  listStuckAtFaults,
  rewrittenFault,
  stuckAt,
  stuckValue,
  type LineFaultModel,
  type StuckAt,
} from './stuck-at.js';
export { packTargets, singleFaultTargets, type Requirement, type Target, type TargetList } from './targets.js';
export { FaultReason, FaultStatus, statusOf, stopReason, type GradedFaults } from './verdicts.js';
export { describeReason } from './wording.js';
