export { findImpossible } from './engine.js';
export { CubeFinder } from './finder.js';
export { Cube } from './search/cube.js';
export { searchGraphOf } from './search/graph.js';
export { engineService } from './solver.js';
export { ValueSearch } from './value-search.js';
export { equationsOfFrames } from './encoding.js';
