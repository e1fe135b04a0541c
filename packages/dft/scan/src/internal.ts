export { checkUnscanned } from './apply.js';
export { unmappedWarnings } from './insert.js';
export { findBranches } from './lock-ups.js';
export { findScanInput } from './ports.js';
