import { defineMethod } from '../../framework/define.js';
import { design, netlistMethodOptions } from '../../shared/options.js';

export const directLoad = defineMethod({
  name: 'dft direct-load',
  summary: 'Test without scan, by loading flip-flops from the inputs',
  arguments: [design],
  options: netlistMethodOptions,
  examples: [{ description: 'Load the state of a machine from its inputs', words: 'examples/traffic.kiss2' }],
  variants: [
    {
      name: 'Direct load',
      description: 'The inputs load flip-flops, and one pin shows the parity of the state',
      options: {},
      faultModels: ['stuck-at'],
      atSpeed: true,
    },
  ],
  load: () => import('./job.js'),
});
