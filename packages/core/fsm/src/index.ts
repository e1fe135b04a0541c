export type { StateEdge, StateGraph } from './state-graph.js';
export type { TableRow } from './table.js';
export { synthesizeTable } from './gates.js';
export { tableCost } from './minimize.js';
