export { Gains } from './gain.js';
