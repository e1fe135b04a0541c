export { Detection, type DetectionListener, type StateDifferences } from './kernel.js';
