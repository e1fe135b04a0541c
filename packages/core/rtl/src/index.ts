export { HIGH, LOW } from './model.js';
export type { Condition, Rtl, RtlInput, RtlModule, RtlOperator, RtlOutput, RtlRegister } from './model.js';
export {
  describePath,
  isCombinational,
  isDataPath,
  RtlGraph,
  type RtlPath,
  type RtlPort,
  type RtlStep,
} from './paths.js';
