export { BRIDGE_KINDS, bridgeName } from './bridges.js';
export { selectFaults } from './fault-list.js';
export { pathNames } from './path-names.js';
export { PathMatcher } from './path-sets.js';
export { singleFaultTargets } from './targets.js';
export { FaultReason, statusOf, stopReason } from './verdicts.js';
export { faultKind } from './wording.js';
