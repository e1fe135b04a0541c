export type { SpcDetails } from './spc/describe.js';
export { generateSpcTests, type SpcTestOptions } from './spc/generate.js';
export { insertSpc, type SpcDesign, type SpcOptions } from './spc/insert.js';
export { insertThru, type ThruDetails } from './thru/insert.js';
