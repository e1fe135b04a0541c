export { conesOf, type Cone } from './acyclic/cones.js';
export { timeExpansionModel, type TimeExpansion } from './acyclic/time-expansion.js';
export { writeModel, type WrittenModel } from './acyclic/write-model.js';
export { proveUntestable, type ProofOptions } from './general/proofs.js';
export { surveyFaults, type Survey, type SurveyOptions } from './general/survey.js';
export { Unrolling, type Moment, type Unrolled, type UnrollingRules } from './unrolling.js';
