export { addJtagScan, applyJtagScan, type JtagOptions } from './apply.js';
export type { JtagDetails } from './section.js';
