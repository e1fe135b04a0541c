import { defineMethod } from '../command.js';
import { design, generating, runOptions } from '../options.js';
import type { OptionSchema } from '../schema.js';

export const atpgOptions = {
  ...generating,
  scan: {
    type: 'choice',
    choices: ['full', 'existing'],
    description: 'Which flip-flops the tester loads and reads (default: the existing chains, else all)',
  },
  ...runOptions,
} as const satisfies OptionSchema;

export const atpg = defineMethod({
  name: 'atpg',
  summary: 'Generate a small, complete test set for a design',
  arguments: [design],
  options: atpgOptions,
  examples: [
    { description: 'Test a circuit', words: 'examples/alu4.bench' },
    {
      description: 'Work harder for fewer tests, for a minute at most',
      words: 'examples/counter4.bench --effort high --time-limit 60',
    },
    {
      description: 'Fail a build below 95% coverage',
      words: 'examples/alu4.bench --min-coverage 95 --quiet --out run',
    },
  ],
  variants: [
    {
      name: 'Existing scan',
      description: 'Tests go through the chains that the design has',
      options: { scan: 'existing' },
      faultModels: ['stuck-at'],
      atSpeed: false,
      onlyFor: 'chains',
    },
  ],
  load: () => import('../jobs/atpg.js'),
});
