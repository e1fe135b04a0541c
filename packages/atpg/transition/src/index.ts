export { generateTransitionTests } from './full-scan.js';
export type { Launch, TransitionOptions } from './options.js';
export { applyAssignments, type Assignment } from './acyclic/application.js';
export { FAST, unrollLaunch } from './acyclic/frame-model.js';
export { generateKernelTransitionTests, heldInputs, type KernelTransitionDetails } from './acyclic/generate.js';
export { CAPTURE, LAUNCH, transitionTarget, twoFrames, type TwoFrames } from './two-frames.js';
