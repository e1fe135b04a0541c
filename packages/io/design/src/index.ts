export type { ReadDesignOptions } from './options.js';
export { readDesign, type ReadDesign } from './read.js';
