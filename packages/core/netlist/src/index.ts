export { NetlistBuilder, type BuiltNetlist } from './builder.js';
export { controllingValue, GateType, isInverting, isParity, isSource } from './gate.js';
export {
  canonicalLine,
  findLine,
  lineCount,
  lineName,
  lineNet,
  linePin,
  outputLine,
  pinLine,
  type Line,
} from './lines.js';
export { escapeName, unescapeName } from './names.js';
export type { Netlist } from './netlist.js';
export { withSources, type PlainSource } from './sources.js';
export { faninCone } from './cones.js';
export { copiedLine } from './copy.js';
export { netlistOfShape, shapeOf, type NetlistShape } from './shape.js';
