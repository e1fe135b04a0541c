export {
  describeAccess,
  describeCircuit,
  describeDesign,
  describeSize,
  describeTests,
  logicCoverage,
  ownPathCoverage,
  partialPathCoverage,
} from './describe.js';
export {
  createReport,
  filesOfRun,
  writeReport,
  type FaultCounts,
  type Mismatch,
  type Report,
  type ReportDetails,
} from './report.js';
export { describePaths, type PathRequest } from './paths.js';
export { summarize } from './summary.js';
export { formatPercent } from './words.js';
export { writeHtmlReport } from './html/page.js';
export type { ComparedMethod } from './comparison.js';
export { writeComparisonPage } from './html/comparison.js';
export { writeTestabilityPage } from './html/testability.js';
export { writeStructurePage } from './html/structure.js';
export type { DatapathDiagram, StateDiagram } from './diagrams.js';
export { curveChart } from './html/charts.js';
export { reportStyle } from './html/style.js';
export { timingText } from './false-paths.js';
export { writeFalsePathPage } from './html/false-paths.js';
