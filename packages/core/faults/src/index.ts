export { collapseFaults, type FaultClasses } from './collapse.js';
export { faultLine, listStuckAtFaults, stuckAt, stuckValue, type LineFaultModel, type StuckAt } from './stuck-at.js';
export { packTargets, singleFaultTargets, type Requirement, type Target, type TargetList } from './targets.js';
export { FaultReason, FaultStatus, statusOf, stopReason, type GradedFaults } from './verdicts.js';
export { FaultPart, selectFaults, type FaultList } from './fault-list.js';
export { PathList, Sensitization, type GradedPaths, type PathCensus, type PathFault } from './paths.js';
export { describeReason, faultKind } from './wording.js';
export { pathNames } from './path-names.js';
export { BRIDGE_KINDS, bridgeName, type Bridge } from './bridges.js';
