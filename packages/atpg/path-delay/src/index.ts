export { generatePathTests, gradePathTests } from './generate.js';
export { PathGraph, type PathScope } from './graph.js';
export type { PathOptions } from './options.js';
export type { PathCompaction } from './pack.js';
export type { PathChoice } from './select.js';
