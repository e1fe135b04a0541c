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
export type { DatapathDiagram, StateDiagram } from './diagrams.js';
export { timingText } from './false-paths.js';
export { curveChart } from './html/charts.js';
export { writeComparisonPage } from './html/comparison.js';
export { writeFalsePathPage } from './html/false-paths.js';
export { writeHtmlReport } from './html/page.js';
export { writeStructurePage } from './html/structure.js';
export { reportStyle } from './html/style.js';
export { writeTestabilityPage } from './html/testability.js';
export { describePaths } from './paths.js';
export { createReport, filesOfRun, writeReport } from './report.js';
export { formatPercent } from './words.js';
