export { FALSE, Formula, TRUE, type Literal } from './formula.js';
export { solve, type SolveOptions, type SolveResult } from './solve.js';
export { constantRails, encodeGate, type Rails } from './gates.js';
