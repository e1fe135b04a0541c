export { applyAssignments, type Assignment } from './acyclic/application.js';
export { FAST, unrollLaunch } from './acyclic/frame-model.js';
export { heldInputs } from './acyclic/generate.js';
export { CAPTURE, LAUNCH, transitionTarget, twoFrames, type TwoFrames } from './two-frames.js';
