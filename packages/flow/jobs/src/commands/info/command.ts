import { defineCommand } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { circuitOptions, design, printing } from '../../shared/options.js';

export const infoOptions = {
  ...circuitOptions,
  out: { type: 'path', placeholder: 'DIR', delivery: true, description: 'Also write report.json to this folder' },
  ...printing,
} as const satisfies OptionSchema;

export const info = defineCommand({
  name: 'info',
  summary: "Show a design's size, clocks, scan chains, structure class and design-rule findings",
  arguments: [design],
  options: infoOptions,
  examples: [
    { description: 'Look at a circuit', words: 'examples/counter4.bench' },
    { description: 'The same, for a script', words: 'examples/counter4.bench --json' },
  ],
  load: () => import('./job.js'),
});
