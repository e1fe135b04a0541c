export { parsePins } from './parse-pins.js';
export { checkPeriods } from './write.js';
