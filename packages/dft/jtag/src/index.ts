export { addJtagScan, applyJtagScan } from './apply.js';
export type { JtagOptions } from './options.js';
export type { JtagDetails } from './section.js';
