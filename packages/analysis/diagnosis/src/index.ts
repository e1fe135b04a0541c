export { diagnose, type AppliedTests, type DiagnoseOptions } from './diagnose.js';
export type { BrokenChain, Diagnosis, FailingCone, Suspect, SuspectEvidence } from './diagnosis.js';
export { distinguish, type FurtherTests } from './distinguish/distinguish.js';
export { findRecurring, type RecurringSuspects } from './recurring.js';
