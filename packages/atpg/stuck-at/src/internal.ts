export { CubeFinder, findImpossible } from './finder.js';
export { Cube } from './search/cube.js';
export { engineService } from './solver.js';
export { ValueSearch } from './value-search.js';
