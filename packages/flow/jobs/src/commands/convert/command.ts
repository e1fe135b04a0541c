import { defineCommand } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { design, extracting, printing, reading } from '../../shared/options.js';

export const convertOptions = { ...reading, ...extracting, ...printing } as const satisfies OptionSchema;

export const convert = defineCommand({
  name: 'convert',
  summary: 'Write a design in the format that the extension names',
  arguments: [
    design,
    {
      name: 'OUTPUT',
      role: 'output',
      description: 'The file to write: .bench, .blif, .aig, .aag, .v, .json or .kiss2; each also .gz',
    },
  ],
  options: convertOptions,
  examples: [{ description: 'Write a clean, compressed copy', words: 'examples/alu4.bench alu4.bench.gz' }],
  load: () => import('./job.js'),
});
