export type { ComparedMethod } from './comparison.js';
export type { PathRequest } from './paths.js';
export type { Coverage, FaultCounts, Mismatch, Report, ReportDetails } from './report.js';
export { summarize } from './summary.js';
