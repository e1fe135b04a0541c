export type { Compaction } from './acyclic/compact.js';
export {
  generateAcyclicTests,
  type AcyclicDetails,
  type AcyclicOptions,
  type AcyclicResult,
} from './acyclic/generate.js';
export type { ModelKind } from './acyclic/model.js';
export type { Frame, Schedule } from './general/extended.js';
export { generateSequentialTests, type SequentialOptions, type SequentialResult } from './general/generate.js';
export { Unrolling, type Moment, type Unrolled, type UnrollingRules } from './unrolling.js';
