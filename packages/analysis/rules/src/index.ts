export { traceChains, type ScanTrace, type TraceOptions } from './chains.js';
export { checkRules } from './findings.js';
