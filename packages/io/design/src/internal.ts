export { extensionOf } from './design-file.js';
export { beside } from './paths.js';
