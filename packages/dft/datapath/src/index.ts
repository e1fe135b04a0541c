export * from './spc/index.js';
export * from './thru/index.js';
