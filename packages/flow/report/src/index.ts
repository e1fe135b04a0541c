export type { Coverage, FaultCounts, PathRequest } from '@core/faults';
export type { ComparedMethod } from './comparison.js';
export { timingText } from './false-paths.js';
export { curveChart, type Curve } from './html/charts.js';
export type { Markup } from './html/markup.js';
export { reportStyle } from './html/style.js';
export type { CoverageLoss } from './losses.js';
export type { ModuleCoverage } from './modules.js';
export {
  filesOfRun,
  writeReport,
  type Mismatch,
  type Report,
  type ReportDetails,
  type StoredSection,
} from './report.js';
export { summarize } from './summary.js';
