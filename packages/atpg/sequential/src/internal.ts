export { conesOf, type Cone } from './acyclic/cones.js';
export { timeExpansionModel, type TimeExpansion } from './acyclic/time-expansion.js';
export { writeModel } from './acyclic/write-model.js';
export { SEARCHING_SHARE } from './general/generate.js';
export { proveUntestable } from './general/proofs.js';
export { surveyFaults, type Survey, type SurveyOptions } from './general/survey.js';
export { FaultDecider, type Steps } from './holds/decide.js';
export { holdExpansionModel, holdSpans } from './holds/expansion.js';
export { scannedFlipFlops, workingSource } from './kernel.js';
