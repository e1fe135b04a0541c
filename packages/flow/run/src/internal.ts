export { checkPeriods } from './write.js';
