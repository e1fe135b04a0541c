export type { UnknownCost } from './blame.js';
export { generateScanTests, type ScanTestOptions, type ScanTestResult } from './generate.js';
export { insertScan, type InsertedScan, type InsertScanOptions } from './insert.js';
export { withStoppedClocks } from './stopped-clocks.js';
export { creditChainTest } from './chain-test.js';
