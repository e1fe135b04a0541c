export { Unrolling, type Moment, type Unrolled, type UnrollingRules } from './unrolling.js';
export { generateSequence, type SequenceOptions, type SequenceResult } from './general/generate.js';
export type { Frame, Schedule } from './general/extended.js';
export { proveUntestable, type ProofOptions } from './general/proofs.js';
export { surveyFaults, type Survey, type SurveyOptions } from './general/survey.js';
export { conesOf, type Cone } from './acyclic/cones.js';
export type { Compaction } from './acyclic/compact.js';
export {
  generateAcyclicTests,
  type AcyclicDetails,
  type AcyclicOptions,
  type AcyclicResult,
} from './acyclic/generate.js';
export type { ModelKind } from './acyclic/model.js';
export { timeExpansionModel, type TimeExpansion } from './acyclic/time-expansion.js';
export { writeModel, type WrittenModel } from './acyclic/write-model.js';
