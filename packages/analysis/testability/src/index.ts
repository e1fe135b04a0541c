export { computeScoap, type Scoap } from './scoap.js';
export { Gains } from './gain.js';
export type { Measure } from './gate-costs.js';
export { Testability, type TestabilityOptions, type TestPoint } from './testability.js';
