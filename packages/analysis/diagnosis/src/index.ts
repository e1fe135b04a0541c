export type {
  BrokenChain,
  Diagnosis,
  FailingCone,
  RecurringSuspects,
  Suspect,
  SuspectEvidence,
  SuspectSet,
} from '@core/faults';
export { diagnose, type AppliedTests, type DiagnoseOptions } from './diagnose.js';
export { distinguish, type FurtherTests } from './distinguish/distinguish.js';
export { findRecurring } from './recurring.js';
