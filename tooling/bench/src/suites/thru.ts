import type { Suite } from '../suite.js';

export const thru: Suite = { name: 'thru', summary: '', runs: 1, files: () => [], run: () => Promise.resolve([]) };
