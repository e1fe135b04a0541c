export { parseOptions } from './schema.js';
