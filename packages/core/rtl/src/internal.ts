export { HIGH, LOW } from './model.js';
export { isCombinational, isDataPath } from './paths.js';
