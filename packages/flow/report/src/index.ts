export { describeAccess, describeCircuit, describeDesign, describeSize, describeTests } from './describe.js';
export {
  createReport,
  filesOfRun,
  writeReport,
  type FaultCounts,
  type Mismatch,
  type Report,
  type ReportDetails,
} from './report.js';
export { summarize } from './summary.js';
export { formatPercent } from './words.js';
export { writeHtmlReport } from './html/page.js';
