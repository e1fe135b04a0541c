import type { Suite } from '../suite.js';

export const spc: Suite = { name: 'spc', summary: '', runs: 1, files: () => [], run: () => Promise.resolve([]) };
