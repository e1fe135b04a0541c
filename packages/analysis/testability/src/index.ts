export type { Measure } from './gate-costs.js';
export { computeScoap, type Scoap } from './scoap.js';
export { Testability, type TestabilityOptions, type TestPoint } from './testability.js';
