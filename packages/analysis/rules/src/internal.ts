export { withoutChains } from './chains.js';
