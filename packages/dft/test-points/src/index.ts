export { applyTestPoints, type TestPointMethodOptions } from './apply.js';
export { insertTestPoints, type TestPointOptions, type TestPointResult } from './circuit-calls.js';
export type { TestPointDetails } from './section.js';
export { addRandomPoints, type RandomPoint } from './random/hardware.js';
export { planRandomPoints, type RandomPointOptions, type RandomPointPlan } from './random/plan.js';
