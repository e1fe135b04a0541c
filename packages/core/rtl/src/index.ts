export { diagramOfDatapath, type DatapathDiagram } from './diagram.js';
export {
  HIGH,
  LOW,
  type Condition,
  type Rtl,
  type RtlInput,
  type RtlModule,
  type RtlOperator,
  type RtlOutput,
  type RtlRegister,
} from './model.js';
export { describePath, RtlGraph, type RtlPath, type RtlPort, type RtlStep } from './paths.js';
