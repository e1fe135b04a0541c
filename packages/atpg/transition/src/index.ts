export { generateTransitionTests } from './full-scan.js';
export type { Launch, TransitionOptions } from './options.js';
export { generateKernelTransitionTests, type KernelTransitionDetails } from './acyclic/generate.js';
export { CAPTURE, LAUNCH, transitionTarget, twoFrames, type TwoFrames } from './two-frames.js';
