export { Formula, type Literal } from './formula.js';
export { solve, type SolveOptions, type SolveResult } from './solve.js';
