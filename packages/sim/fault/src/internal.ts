export { Columns } from './columns.js';
export { FaultyMachines, type KernelCycle } from './faulty-machines.js';
export { OpenTargets } from './open-targets.js';
export { PathSimulator, type PathDetection } from './path-simulator.js';
export { randomDelayTests, randomTests } from './random.js';
export { markSimulated, watchTests } from './responses.js';
export { scanTests } from './scan-tests.js';
export { gradingService } from './service.js';
export { bitCount, firstLane } from './lanes.js';
