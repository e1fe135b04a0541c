export { designName } from './design-name.js';
export { parseJson } from './json.js';
export { LIMITS, tooLarge, type Limit } from './limits.js';
export { locator } from './locator.js';
export { linesOf, plainText } from './text.js';
export { unpack } from './unpack.js';
