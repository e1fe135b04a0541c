import { defineMethod } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { design, nonScanOptions } from '../../shared/options.js';

export const counterOptions = {
  form: { type: 'choice', choices: ['lfsr', 'one-hot'], default: 'lfsr', description: 'The kind of counter' },
  'no-reuse': { type: 'flag', description: 'Add the column, even if the table has one that can count' },
  ...nonScanOptions,
} as const satisfies OptionSchema;

export const counterCycle = defineMethod({
  name: 'dft counter-cycle',
  summary: 'Synthesize a state machine so that one input column counts through its states, and test it without scan',
  arguments: [design],
  options: counterOptions,
  examples: [
    { description: 'Step through the states as an LFSR', words: 'examples/traffic.kiss2' },
    { description: 'Give each state a flip-flop, in a ring', words: 'examples/traffic.kiss2 --form one-hot' },
  ],
  variants: [
    {
      name: 'Counter cycle',
      description: 'One column of the state table counts through the valid states as an LFSR',
      options: {},
      faultModels: ['stuck-at'],
      atSpeed: true,
    },
    {
      name: 'One-hot cycle',
      description: 'One column of the state table passes a single 1 around a flip-flop for each state',
      options: { form: 'one-hot' },
      faultModels: ['stuck-at'],
      atSpeed: true,
    },
  ],
  load: () => import('./job.js'),
});
