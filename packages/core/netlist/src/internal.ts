export { withDesignLimits } from './netlist.js';
export { netlistOfShape, shapeOf, type NetlistShape } from './shape.js';
export { withUnknownsAs } from './sources.js';
