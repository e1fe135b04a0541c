export { extensionOf } from './design-file.js';
