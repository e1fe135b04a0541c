export { Budget } from './budget.js';
export { unpack } from './decode.js';
export { locator } from './locator.js';
export { quote } from './quote.js';
export { Random } from './random.js';
export { runTasks, type Service, type Session } from './workers.js';
