export type { SpcDetails } from './describe.js';
export { generateSpcTests, type SpcTestOptions } from './generate.js';
export { insertSpc, type SpcDesign, type SpcOptions } from './insert.js';
