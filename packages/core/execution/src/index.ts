export { Budget, type Progress, type RunOptions, type StopReason } from './budget.js';
export { Random } from './random.js';
export type { Workers } from './workers.js';
