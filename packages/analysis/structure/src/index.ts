export { extractStateGraph, type ExtractionOptions } from './state-graph.js';
export { tabulateStates } from './state-table.js';
export { kernelOf, type KernelAccess, type SequentialKernel } from './kernel.js';
