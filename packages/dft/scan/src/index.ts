export type { UnknownCost } from './blame.js';
export { generateScanTests, type ScanTestOptions, type ScanTestResult } from './generate.js';
export { insertHold, type HoldDetails } from './hold.js';
export { insertScan, type InsertedScan, type InsertScanOptions } from './insert.js';
export type { NonScanOptions, NonScanResult } from './non-scan.js';
export { generateScanPathTests, type ScanPathOptions, type ScanPathResult } from './paths.js';
export { generateScanTransitionTests, type ScanTransitionOptions, type ScanTransitionResult } from './transition.js';
