export { Detection, type DetectionListener, type StateDifferences } from './kernel.js';
export type { Overlay } from './overlay.js';
