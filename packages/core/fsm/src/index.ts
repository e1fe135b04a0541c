export type { StateEdge, StateGraph } from './state-graph.js';
export type { TableRow } from './table.js';
