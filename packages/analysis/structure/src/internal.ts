export { distinctMoves, tableColumns, type Column, type ColumnOptions, type Columns } from './columns.js';
export { separateInputs, type InputBlocks } from './separate-inputs.js';
export { tabulateStates } from './state-table.js';
export { feedbackRegisters } from './thru/r-graph.js';
