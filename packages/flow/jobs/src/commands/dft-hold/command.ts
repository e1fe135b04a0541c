import { defineMethod } from '../../framework/define.js';
import { design, netlistMethodOptions } from '../../shared/options.js';

export const hold = defineMethod({
  name: 'dft hold',
  summary: 'Test without scan, by holding the flip-flops outside a balanced kernel',
  arguments: [design],
  options: netlistMethodOptions,
  examples: [
    { description: 'Test a pipeline with bypasses', words: 'examples/bypass.v --parameter WIDTH=3 --effort fast' },
  ],
  variants: [
    {
      name: 'Hold',
      description: 'The flip-flops outside a balanced kernel hold while it settles',
      options: {},
      faultModels: ['stuck-at'],
      atSpeed: true,
    },
  ],
  load: () => import('./job.js'),
});
