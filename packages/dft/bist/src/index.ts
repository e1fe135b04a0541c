export { applySelfTest, applyTopUp } from './apply.js';
export type { SelfTestOptions, SelfTestPins } from './options.js';
export type { SelfTestDetails } from './section.js';
export type { TopUpDetails } from './top-up.js';
