export { isCombinational, isDataPath } from './paths.js';
