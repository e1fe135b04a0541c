export { diagnose, type AppliedTests, type DiagnoseOptions } from './diagnose.js';
export type { BrokenChain, Diagnosis, FailingCone, Suspect, SuspectEvidence } from './diagnosis.js';
