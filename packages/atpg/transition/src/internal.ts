export { applyAssignments, type Assignment } from './acyclic/application.js';
export { FAST, unrollLaunch } from './acyclic/frame-model.js';
export { checkKernelLaunch, heldInputs } from './acyclic/launch.js';
export { CAPTURE, LAUNCH, transitionTarget, twoFrames, type TwoFrames } from './two-frames.js';
