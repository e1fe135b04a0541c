export type { FileStreams } from './files.js';
export { withListedNames } from './listed-names.js';
export { comparableCoverage, measureRun } from './measure.js';
export { modeOfProtocol, protocolOf } from './protocol.js';
export { readRun, streamOfRun, type ReadRunOptions, type StoredRun } from './read-run.js';
export { readTests, type ReadTests, type ReadTestsOptions } from './read-tests.js';
export { writeRun, type RunFolder, type WriteRunOptions } from './write.js';
export { writeDesign } from './write-design.js';
