import { defineMethod } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { design, netlistMethodOptions } from '../../shared/options.js';

export const testPointOptions = {
  points: {
    type: 'integer',
    placeholder: 'N',
    minimum: 0,
    description: 'The most points (default: one for every 40 cells, or what --target-coverage takes)',
  },
  'target-coverage': { type: 'percent', placeholder: 'PERCENT', description: 'Add points until this fault coverage' },
  select: {
    type: 'choice',
    choices: ['simulation', 'conflict+', 'conflict', 'scoap', 'random'],
    default: 'simulation',
    description: 'What chooses the points',
  },
  avoid: { type: 'path', placeholder: 'FILE', description: 'Nets and instances that get no point; * matches any text' },
  'max-depth': {
    type: 'integer',
    placeholder: 'GATES',
    minimum: 1,
    description: 'Put no control point on a path that it would make longer than this',
  },
  'partial-reset': { type: 'flag', description: 'Place only control points, and only at flip-flops' },
  ...netlistMethodOptions,
  scan: {
    type: 'path',
    placeholder: 'none|acyclic|balanced|existing|full|FILE',
    default: 'none',
    description: 'Which flip-flops are scanned as well',
  },
} as const satisfies OptionSchema;

export const testPoints = defineMethod({
  name: 'dft test-points',
  summary: 'Test without scan, through control and observation points on three pins',
  arguments: [design],
  options: testPointOptions,
  examples: [
    { description: 'Add four points to a design', words: 'examples/pwm.v --points 4' },
    { description: 'Add as many as 95% takes', words: 'examples/counter4.bench --target-coverage 95' },
  ],
  variants: [
    {
      name: 'Test points',
      description: 'Control and observation points, on three pins',
      options: {},
      faultModels: ['stuck-at'],
      atSpeed: true,
    },
  ],
  load: () => import('./job.js'),
});
