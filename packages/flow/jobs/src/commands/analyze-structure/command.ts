import { defineCommand } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { analysisOptions, design, generating, recovering, runOptions } from '../../shared/options.js';

export const structureOptions = {
  scan: {
    type: 'path',
    placeholder: 'none|acyclic|balanced|existing|full|FILE',
    description: 'Which flip-flops count as scanned (default: the existing chains, else none)',
  },
  effort: { ...generating.effort, description: 'How hard to work for fewer scanned flip-flops' },
  'time-limit': { ...runOptions['time-limit'], description: 'Stop selecting after this long, with the best so far' },
  ...recovering,
  ...analysisOptions,
} as const satisfies OptionSchema;

export const structure = defineCommand({
  name: 'analyze structure',
  summary: "Show a design's structure class, why it is in no easier one, and what to scan",
  arguments: [design],
  options: structureOptions,
  examples: [
    { description: 'See what makes a circuit hard to test', words: 'examples/counter4.bench' },
    { description: 'Find the fewest flip-flops that break every loop', words: 'examples/pwm.v --scan acyclic' },
  ],
  load: () => import('./job.js'),
});
