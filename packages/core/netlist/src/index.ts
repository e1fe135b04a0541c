export { NetlistBuilder, type BuiltNetlist } from './builder.js';
export { faninCone } from './cones.js';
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
  pinLinesOf,
  type Line,
} from './lines.js';
export { escapeName, unescapeName } from './names.js';
export { depthOf, type Netlist } from './netlist.js';
export { NetlistRewriter, type Rewiring, type RewrittenNetlist } from './rewriter.js';
export { withSources, type PlainSource } from './sources.js';
