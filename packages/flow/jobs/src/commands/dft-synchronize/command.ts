import { defineMethod } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { design, generating, runOptions } from '../../shared/options.js';

export const synchronizeOptions = {
  'state-bits': {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    description: 'How many flip-flops hold the state (default: the fewest)',
  },
  'scan-bits': {
    type: 'integer',
    placeholder: 'N',
    minimum: 0,
    default: 1,
    description: 'How many of them are scanned',
  },
  'end-state': {
    type: 'name',
    placeholder: 'STATE',
    description: 'The state in which the sequence must end (default: any)',
  },
  'no-reset': { type: 'flag', description: 'Leave out the reset pin' },
  effort: { ...generating.effort, description: 'How hard to work for a shorter sequence and fewer tests' },
  ...runOptions,
  encoding: { ...runOptions.encoding, description: 'The codes of the design that the overhead is measured against' },
} as const satisfies OptionSchema;

export const synchronize = defineMethod({
  name: 'dft synchronize',
  summary: 'Encode a state machine so that a few inputs and a short chain initialize it',
  arguments: [{ ...design, description: 'A state table, .kiss2; also .gz' }],
  options: synchronizeOptions,
  examples: [
    { description: 'Find the shortest sequence with one scanned flip-flop', words: 'examples/traffic.kiss2' },
    { description: 'Replace the reset pin', words: 'examples/traffic.kiss2 --no-reset --end-state highway' },
  ],
  variants: [
    {
      name: 'Synchronize',
      description: 'One flip-flop is scanned, and the state codes give the shortest synchronizing sequence',
      options: {},
      faultModels: ['stuck-at'],
      atSpeed: false,
    },
  ],
  load: () => import('./job.js'),
});
