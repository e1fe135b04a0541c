export { traceChains, type ScanTrace, type TraceOptions } from './chains.js';
export { checkRules } from './findings.js';
export { findViolations, type NetDriver, type RuleViolation } from './violations.js';
