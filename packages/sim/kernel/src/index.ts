export { Detection, Kernel, type DetectionListener, type KernelOptions } from './kernel.js';
