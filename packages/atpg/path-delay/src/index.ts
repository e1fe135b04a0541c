export { generatePathTests, gradePathTests } from './generate.js';
export type { PathScope } from './graph.js';
export type { PathModel, PathOptions } from './options.js';
export type { PathCompaction } from './pack.js';
export type { PathChoice } from './select.js';
export { generateSequentialPathTests, type SequentialPathDetails } from './sequential/generate.js';
export type { SegmentFault } from './sequential/segment-model.js';
export { generateSegmentTests, type SegmentOptions, type SegmentTests } from './sequential/segments.js';
