import { defineCommand } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { analysisOptions, design } from '../../shared/options.js';
import { structureOptions } from '../analyze-structure/command.js';

export const testabilityOptions = {
  measure: {
    type: 'choice',
    choices: ['conflict', 'conflict+', 'scoap', 'sequential-scoap'],
    default: 'conflict',
    description: 'What makes a net hard',
  },
  hardest: { type: 'integer', placeholder: 'N', minimum: 1, default: 10, description: 'How many nets to list' },
  scan: structureOptions.scan,
  ...analysisOptions,
} as const satisfies OptionSchema;

export const testability = defineCommand({
  name: 'analyze testability',
  summary: 'List the nets that are hardest to control and to observe',
  arguments: [design],
  options: testabilityOptions,
  examples: [
    { description: 'Find the hard nets of a design without scan', words: 'examples/pwm.v' },
    { description: 'Use SCOAP, with full scan', words: 'examples/counter4.bench --measure scoap --scan full' },
  ],
  load: () => import('./job.js'),
});
