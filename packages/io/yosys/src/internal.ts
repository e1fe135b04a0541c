export { mergeEqualNets } from './optimize.js';
export { outlineOf } from './outline.js';
