export { applySelfTest } from './apply.js';
export type { SelfTestOptions, SelfTestPins } from './options.js';
export type { SelfTestDetails } from './section.js';
