import { info } from './info.js';

export const thru = { ...info, name: 'dft thru' };
