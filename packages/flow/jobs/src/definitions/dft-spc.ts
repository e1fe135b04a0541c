import { info } from './info.js';

export const spc = { ...info, name: 'dft spc' };
