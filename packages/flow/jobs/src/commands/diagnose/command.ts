import { defineCommand } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { analysisOptions, printing, runFolder, runOptions } from '../../shared/options.js';

export const diagnoseOptions = {
  groups: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    default: 5,
    description: 'How many groups of suspects to list',
  },
  first: { type: 'integer', placeholder: 'N', minimum: 0, description: 'Use only the patterns from this one on' },
  last: { type: 'integer', placeholder: 'N', minimum: 0, description: 'Use only the patterns up to this one' },
  distinguish: {
    type: 'flag',
    description: 'Make --out a run folder with further tests that tell the best suspects apart',
  },
  seed: runOptions.seed,
  'time-limit': runOptions['time-limit'],
  threads: runOptions.threads,
  out: analysisOptions.out,
  ...printing,
} as const satisfies OptionSchema;

export const diagnose = defineCommand({
  name: 'diagnose',
  summary: 'Rank the faults that explain a failing chip',
  arguments: [
    runFolder,
    {
      name: 'FAILS',
      role: 'input',
      several: true,
      description:
        'For each chip, the output of the testbench or of a player, or a table with the columns cycle and pin',
    },
  ],
  options: diagnoseOptions,
  examples: [
    { description: 'Find the defect of a chip, and draw it', words: 'run chip.log --out diagnosis' },
    { description: 'Make tests that tell its suspects apart', words: 'run chip.log --distinguish --out further' },
    { description: 'See what several chips have in common', words: 'run chip.log chip2.log' },
  ],
  load: () => import('./job.js'),
});
