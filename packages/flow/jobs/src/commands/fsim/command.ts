import { defineCommand } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { anyFault, clustering, design, launching, pathTestOptions, runOptions } from '../../shared/options.js';

export const fsimOptions = {
  random: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    maximum: 2 ** 31 - 1,
    description: 'Grade N random vectors instead of a file',
  },
  scan: {
    type: 'choice',
    choices: ['full', 'none'],
    description: 'Each vector is a scan test (full, the default), or all are one sequence',
  },
  'vcd-scope': {
    type: 'name',
    placeholder: 'PATH',
    description: "The design's instance in a VCD file, such as bench.dut",
  },
  'vcd-clock': { type: 'name', placeholder: 'SIGNAL', description: 'The signal of a VCD file that clocks the design' },
  bridges: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    maximum: 100_000,
    description: 'Sample N pairs of nets for bridging faults (default: 1000)',
  },
  ...pathTestOptions,
  launch: {
    ...launching.launch,
    description: 'Which paths count as testable (default: enhanced, which allows the most)',
  },
  'hold-inputs': { type: 'flag', description: 'Count only the paths that are testable with steady inputs' },
  'mask-outputs': { type: 'flag', description: 'Count only the paths that end at flip-flops' },
  ...runOptions,
  ...clustering,
  fault: { ...anyFault.fault, choices: [...anyFault.fault.choices, 'bridging'] },
} as const satisfies OptionSchema;

export const fsim = defineCommand({
  name: 'fsim',
  summary: 'Grade existing or random tests by fault simulation',
  arguments: [
    design,
    {
      name: 'PATTERNS',
      role: 'input',
      unless: 'random',
      description: 'A patterns.txt, STIL, VCD, CSV, a $readmemb, FAN_ATPG or Atalanta file, or rows of bits',
    },
  ],
  options: fsimOptions,
  examples: [
    {
      description: 'Grade a sequence, without scan',
      words: 'examples/counter4.bench examples/counter4.test --scan none',
    },
    { description: 'See how far random vectors get', words: 'examples/alu4.bench --random 1000' },
    { description: 'See which shorts they find', words: 'examples/alu4.bench --random 20 --fault bridging' },
  ],
  load: () => import('./job.js'),
});
