export { Detection, Kernel, type DetectionListener, type KernelOptions, type StateDifferences } from './kernel.js';
