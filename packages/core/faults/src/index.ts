export type { Bridge } from './bridges.js';
export { collapseFaults, type FaultClasses } from './collapse.js';
export { FaultPart, type FaultList } from './fault-list.js';
export type { PathSet } from './path-sets.js';
export { PathList, Sensitization, type GradedPaths, type PathCensus, type PathFault } from './paths.js';
export { faultLine, listStuckAtFaults, stuckAt, stuckValue, type LineFaultModel, type StuckAt } from './stuck-at.js';
export { packTargets, type Requirement, type Target, type TargetList } from './targets.js';
export { FaultStatus, type GradedFaults } from './verdicts.js';
export { describeReason } from './wording.js';
