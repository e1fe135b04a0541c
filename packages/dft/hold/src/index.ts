export { applyHold } from './hold.js';
export type { HoldDetails } from './section.js';
