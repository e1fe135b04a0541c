export { extractStateGraph, type ExtractionOptions } from './state-graph.js';
export { tabulateStates } from './state-table.js';
