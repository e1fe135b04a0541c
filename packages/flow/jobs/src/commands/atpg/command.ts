import { defineMethod } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import {
  aborting,
  anyFault,
  clustering,
  design,
  detecting,
  generating,
  launching,
  modelling,
  overTesting,
  pathTestOptions,
  recovering,
  resetting,
  runOptions,
} from '../../shared/options.js';

export const atpgOptions = {
  ...generating,
  ...aborting,
  scan: {
    type: 'path',
    placeholder: 'full|existing|acyclic|balanced|none|FILE',
    description: 'Which flip-flops the tester loads and reads (default: the existing chains, else all)',
  },
  'test-mode': {
    type: 'name',
    placeholder: 'PIN',
    description: 'An input to hold at 1 (default: the one that turns on the repairs of --fix, if the design has any)',
  },
  guide: {
    type: 'choice',
    choices: ['conflict+', 'scoap'],
    description: 'Search once more for the aborted faults of a circuit with loops, led by this measure',
  },
  ...detecting,
  ...modelling,
  ...launching,
  ...pathTestOptions,
  ...overTesting,
  ...recovering,
  ...resetting,
  ...runOptions,
  ...anyFault,
  ...clustering,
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
    { description: 'Find slow gates too', words: 'examples/counter4.bench --fault transition' },
    { description: 'Test the 20 longest paths', words: 'examples/alu4.bench --fault path-delay --paths 20' },
    {
      description: 'Test only the paths that RTL can use',
      words: 'examples/gcd.v --fault path-delay --launch enhanced --false-paths find --reset rst=1 --paths 50',
    },
    { description: 'Test a sequential circuit through its pins alone', words: 'examples/counter4.bench --scan none' },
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
      faultModels: ['stuck-at', 'transition', 'path-delay'],
      atSpeed: false,
      onlyFor: 'chains',
    },
    {
      name: 'No DFT',
      description: 'The design is tested as it is, from an unknown state',
      options: { scan: 'none' },
      faultModels: ['stuck-at', 'transition', 'path-delay'],
      atSpeed: true,
      onlyFor: 'no-chains',
    },
  ],
  load: () => import('./job.js'),
});
