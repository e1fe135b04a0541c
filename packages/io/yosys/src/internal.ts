export { mergeEqualNets } from './optimize.js';
