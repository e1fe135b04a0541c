export {
  describeAccess,
  describeCircuit,
  describeDesign,
  describeSize,
  describeTests,
  ownPathCoverage,
  partialPathCoverage,
} from './describe.js';
export { writeComparisonPage } from './html/comparison.js';
export { writeDiagnosisPage } from './html/diagnosis.js';
export { writeFalsePathPage } from './html/false-paths.js';
export { writeHtmlReport } from './html/page.js';
export { writeStructurePage } from './html/structure.js';
export { writeTestabilityPage } from './html/testability.js';
export { createReport } from './report.js';
export { findLosses } from './losses.js';
export { writeDesignPage } from './html/design.js';
export { describeModules, modulesOfFaults } from './modules.js';
