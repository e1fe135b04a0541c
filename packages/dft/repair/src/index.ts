export { findTestModePin } from './recognize.js';
export { estimateRepairs, repairDesign, type RepairEstimate } from './repair.js';
export type { Repair, RepairDetails, RepairKind } from './section.js';
export type { RepairOptions } from './options.js';
