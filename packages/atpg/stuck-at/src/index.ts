export { identifyDontCares, type DontCareOptions } from './dont-cares.js';
export type { Effort } from './effort.js';
export { solveTargets, type Solution } from './engine.js';
export { generateTests, type GenerateOptions, type GenerateResult } from './generate.js';
export type { EngineOptions } from './workspace.js';
export { CubeFinder, findImpossible } from './finder.js';
export { ValueSearch } from './value-search.js';
export { Cube } from './search/cube.js';
export { engineService } from './solver.js';
