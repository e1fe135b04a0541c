export { generatePathTests, gradePathTests } from './generate.js';
export { PathGraph, type PathScope } from './graph.js';
export type { PathModel, PathOptions } from './options.js';
export type { PathCompaction } from './pack.js';
export { writePathModel } from './reductions/models.js';
export type { PathChoice } from './select.js';
