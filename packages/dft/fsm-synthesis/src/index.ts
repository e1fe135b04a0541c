export {
  applyCounterCycle,
  applyStateShifting,
  type CounterCycleOptions,
  type StateShiftingOptions,
} from './shifting/apply.js';
export { synthesizeCounterCycle, type CounterOptions } from './shifting/counter-cycle.js';
export type { RealizeOptions, SteerableMachine, SteeringDetails } from './shifting/hardware.js';
export { generateSteeredPathTests, type SteeredPathOptions } from './shifting/path-tests.js';
export type { SteeringFigures } from './shifting/section.js';
export { synthesizeShiftable, type ShiftableOptions } from './shifting/state-shiftable.js';
export { generateSteeredTests } from './shifting/stuck-at-tests.js';
export { applySynchronizing, type SynchronizingOptions } from './synchronize/apply.js';
export { encodeSynchronizable, type SynchronizableMachine, type SynchronizeOptions } from './synchronize/encode.js';
export type { SynchronizingStep } from './synchronize/plan.js';
export type { SynchronizeDetails } from './synchronize/section.js';
