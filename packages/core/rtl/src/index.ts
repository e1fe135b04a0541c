export type { Condition, Rtl, RtlInput, RtlModule, RtlOperator, RtlOutput, RtlRegister } from './model.js';
export { describePath, RtlGraph, type RtlPath, type RtlPort, type RtlStep } from './paths.js';
