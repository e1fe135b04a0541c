export { makeCounterCycle, type CounterOptions } from './shifting/counter-cycle.js';
export type { RealizeOptions, SteerableMachine } from './shifting/hardware.js';
export { generateShiftedPathTests, type ShiftedPathOptions } from './shifting/path-tests.js';
export { makeShiftable, type ShiftableOptions } from './shifting/state-shiftable.js';
export { generateSteeredTests } from './shifting/stuck-at-tests.js';
export { encodeSynchronizable, type SynchronizableMachine, type SynchronizeOptions } from './synchronize/encode.js';
export type { SynchronizingStep } from './synchronize/plan.js';
export { simulatePowerUp, type PowerUp, type Realization } from './synchronize/power-up.js';
