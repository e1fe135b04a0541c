export { synthesizeCounterCycle, type CounterOptions } from './shifting/counter-cycle.js';
export type { RealizeOptions, SteerableMachine, SteeringDetails } from './shifting/hardware.js';
export { generateSteeredPathTests, type SteeredPathOptions } from './shifting/path-tests.js';
export { synthesizeShiftable, type ShiftableOptions } from './shifting/state-shiftable.js';
export { generateSteeredTests } from './shifting/stuck-at-tests.js';
export { encodeSynchronizable, type SynchronizableMachine, type SynchronizeOptions } from './synchronize/encode.js';
export type { SynchronizingStep } from './synchronize/plan.js';
