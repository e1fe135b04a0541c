export { generatePathTests, gradePathTests } from './generate.js';
export { PathGraph, type PathScope } from './graph.js';
export { scopeOf, type PathModel, type PathOptions } from './options.js';
export type { PathCompaction } from './pack.js';
export { writePathModel } from './reductions/models.js';
export type { PathChoice } from './select.js';
export { generateKernelPathTests, type KernelPathDetails } from './sequential/generate.js';
export type { SegmentFault } from './sequential/segment-model.js';
export { generateSegmentTests, type SegmentOptions, type SegmentTests } from './sequential/segments.js';
