export { gradeBridges, sampleBridges } from './bridges.js';
export { gradeRandomTests } from './grade-random.js';
export { gradeTests, type GradeResult } from './grade.js';
export type { GradeOptions } from './grading.js';
export type { RandomGradeOptions } from './random.js';
export { simulateTests, type Mismatch } from './responses.js';
export { traceTest, type TracedCycle, type TracedFault } from './trace.js';
