import type { Command, Job } from '../../framework/command.js';
import { defineCommand, isMethod } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import {
  anyFault,
  circuitOptions,
  design,
  extracting,
  generating,
  printing,
  runOptions,
} from '../../shared/options.js';

export const compareOptions = {
  ...anyFault,
  'time-limit': {
    ...runOptions['time-limit'],
    description: 'Share this much time among the methods (default: a minute for each)',
  },
  ...generating,
  ...extracting,
  ...circuitOptions,
  seed: runOptions.seed,
  threads: runOptions.threads,
  out: { ...runOptions.out, description: 'Also write report.json and report.html, with a chart, to this folder' },
  ...printing,
} as const satisfies OptionSchema;

/** Its rows come from the table that it is part of. */
export const compare = (table: () => readonly Command[]): Command =>
  defineCommand({
    name: 'compare',
    summary: 'Run every DFT method that applies, and show them side by side',
    arguments: [design],
    options: compareOptions,
    examples: [
      { description: 'Find out which method suits a design', words: 'examples/traffic.kiss2' },
      {
        description: 'Draw the chart too, within a minute',
        words: 'examples/counter4.bench --time-limit 60 --out comparison',
      },
    ],
    async load() {
      const { compareMethods } = await import('./job.js');
      return { run: (job: Job<typeof compareOptions>) => compareMethods(job, table().filter(isMethod)) };
    },
  });
