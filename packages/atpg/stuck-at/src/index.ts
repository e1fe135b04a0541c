export { identifyDontCares, type DontCareOptions } from './dont-cares.js';
export type { Effort } from './effort.js';
export { solveTargets, type Solution, type SolveOptions } from './engine.js';
export { generateTests, type GenerateOptions, type GenerateResult } from './generate.js';
export type { PhaseStatistics } from './statistics.js';
export type { EngineOptions } from './workspace.js';
