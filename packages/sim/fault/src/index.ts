export { gradeBridges, sampleBridges } from './bridges.js';
export { gradeTests, type GradeResult } from './grade.js';
export type { GradeOptions } from './grading.js';
export { gradeRandomTests, type RandomGradeOptions } from './random.js';
export { simulateTests, type Mismatch } from './responses.js';
