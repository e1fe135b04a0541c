export { checkUnscanned } from './apply.js';
export { unmappedWarnings } from './insert.js';
