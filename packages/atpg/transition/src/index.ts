export { generateAcyclicTransitionTests, type AcyclicTransitionDetails } from './acyclic/generate.js';
export { generateTransitionTests } from './full-scan.js';
export type { Launch, TransitionOptions } from './options.js';
