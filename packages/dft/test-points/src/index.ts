export { applyTestPoints, type TestPointMethodOptions } from './apply.js';
export { insertTestPoints, type TestPointOptions, type TestPointResult } from './circuit-calls.js';
export type { TestPointDetails } from './section.js';
