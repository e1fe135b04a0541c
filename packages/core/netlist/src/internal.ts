export { faninCone } from './cones.js';
export { copiedLine } from './copy.js';
export { controllingValue, isInverting, isParity, isSource } from './gate.js';
export { canonicalLine, lineCount, lineNet, linePin, outputLine, pinLine, pinLinesOf } from './lines.js';
export { escapeName, unescapeName } from './names.js';
export { depthOf } from './netlist.js';
export { netlistOfShape, shapeOf, type NetlistShape } from './shape.js';
export { withSources, withUnknownsAs, type PlainSource } from './sources.js';
