import { defineMethod } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { design, nonScanOptions, pathOptions } from '../../shared/options.js';

export const shiftableOptions = {
  form: {
    type: 'choice',
    choices: ['plain', 'observable', 'distributive'],
    default: 'plain',
    description: "Also show the shifting logic on a pin, or also shift through the machine's own logic",
  },
  'no-reuse': { type: 'flag', description: 'Add both columns, even if the table has some that can shift' },
  ...pathOptions,
  ...nonScanOptions,
  fault: { ...nonScanOptions.fault, choices: ['stuck-at', 'path-delay'] },
} as const satisfies OptionSchema;

export const stateShiftable = defineMethod({
  name: 'dft state-shiftable',
  summary: 'Synthesize a state machine so that two input columns shift its state, and test it without scan',
  arguments: [design],
  options: shiftableOptions,
  examples: [
    { description: 'Reach and observe every state by shifting', words: 'examples/traffic.kiss2' },
    { description: 'Test its paths', words: 'examples/traffic.kiss2 --fault path-delay --form observable' },
  ],
  variants: [
    {
      name: 'State-shiftable',
      description: 'Two columns of the state table shift the state, and its last bit gets a pin',
      options: {},
      faultModels: ['stuck-at'],
      atSpeed: true,
    },
    {
      name: 'Observable shifting',
      description: 'Two columns of the state table shift the state slowly, and a pin shows when they do',
      options: { form: 'observable' },
      faultModels: ['path-delay'],
      atSpeed: false,
    },
    {
      name: 'Distributive shifting',
      description: "Two added columns shift the state slowly, and so can the machine's own logic",
      options: { form: 'distributive' },
      faultModels: ['path-delay'],
      atSpeed: false,
    },
  ],
  load: () => import('./job.js'),
});
