export { findFalsePaths, type FalsePathAnalysis, type FalsePathOptions } from './find.js';
export type { Falsity, Obstacle, PathVerdict } from './judge.js';
export { locateFalsePaths, mapFalsePaths, type FalsePathSet, type MappingOptions, type PathMapping } from './map.js';
