export { scanTests } from './scan-tests.js';
export { gradeTests, type GradeResult } from './grade.js';
export type { GradeOptions } from './grading.js';
export { OpenTargets } from './open-targets.js';
export { gradeRandomTests, randomDelayTests, randomTests, type RandomGradeOptions } from './random.js';
export { simulateTests, type Mismatch } from './responses.js';
export { PathSimulator, type PathDetection } from './path-simulator.js';
export { FaultyMachines, type KernelCycle } from './faulty-machines.js';
export { gradeBridges, sampleBridges } from './bridges.js';
