export { extractStateGraph, type ExtractionOptions } from './state-graph.js';
export { tabulateStates } from './state-table.js';
export { kernelOf, type KernelAccess, type SequentialKernel } from './kernel.js';
export { classifyKernel, type KernelClass, type KernelPath, type Structure, type Witness } from './classify.js';
export { selectScan, type ScanSelection, type SelectionOptions } from './select-scan.js';
export { separateInputs, type InputBlocks } from './separate-inputs.js';
export { distinctMoves, tableColumns, type Column, type ColumnOptions, type Columns } from './columns.js';
export { analyzeMachine, type MachineStructure } from './machine.js';
export { buildRGraph, feedbackRegisters, type RGraph, type RVertex, type ThruFunction } from './thru/r-graph.js';
