import { defineCommand } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { analysisOptions, design, recovering, resetting, runOptions } from '../../shared/options.js';

export const falsePathOptions = {
  netlist: {
    type: 'path',
    placeholder: 'FILE',
    description: 'Find the paths in these gates, from any synthesis that keeps the registers (default: our own)',
  },
  ...recovering,
  ...resetting,
  seed: runOptions.seed,
  'time-limit': runOptions['time-limit'],
  ...analysisOptions,
  out: { ...analysisOptions.out, description: 'Write the report, exceptions.sdc and false-paths.tsv to this folder' },
} as const satisfies OptionSchema;

export const falsePaths = defineCommand({
  name: 'analyze false-paths',
  summary: "Find the paths that RTL's controller never uses, and write safe timing exceptions",
  arguments: [design],
  options: falsePathOptions,
  examples: [
    { description: 'See which paths are false, and why', words: 'examples/gcd.v --reset rst=1' },
    {
      description: 'Write the exceptions and the list for test generation',
      words: 'examples/tseng.v --parameter WIDTH=4 --reset rst=1 --out run',
    },
  ],
  load: () => import('./job.js'),
});
