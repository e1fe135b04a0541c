export { Budget } from './budget.js';
export { designName } from './design-name.js';
export { LIMITS, tooLarge, type Limit } from './limits.js';
export { locator } from './locator.js';
export { quote } from './quote.js';
export { Random } from './random.js';
export { linesOf, plainText } from './text.js';
export { unpack } from './unpack.js';
export { runTasks, type Service, type Session } from './workers.js';
