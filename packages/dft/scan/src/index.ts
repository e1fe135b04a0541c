export type { HoldDetails } from '@dft/hold';
export type { NonScanOptions, NonScanResult, UnknownCost } from '@dft/model';
export { addScanChains, applyScan, selectAndAddScanChains, type ScanChainOptions, type ScanOptions } from './apply.js';
export {
  generateScanPathTests,
  generateScanTests,
  generateScanTransitionTests,
  insertHold,
  type ScanPathOptions,
  type ScanPathResult,
  type ScanTestOptions,
  type ScanTestResult,
  type ScanTransitionOptions,
  type ScanTransitionResult,
} from './circuit-calls.js';
export { insertScan, type InsertedScan, type InsertScanOptions } from './insert.js';
export type { InsertionDetails } from './section.js';
