import { defineMethod } from '../../framework/define.js';
import type { OptionSchema } from '../../framework/schema.js';
import { design, repairing, runOptions } from '../../shared/options.js';
import { scanOptions } from '../dft-scan/command.js';

export const bistOptions = {
  patterns: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    description: 'How many patterns the self-test runs (default: 32768)',
  },
  points: {
    type: 'integer',
    placeholder: 'N',
    minimum: 0,
    description: 'The most points (default: those that pay within 2% of the area, or what --target-coverage takes)',
  },
  'target-coverage': {
    type: 'percent',
    placeholder: 'PERCENT',
    description: 'Add points until the logic has this test coverage',
  },
  select: {
    type: 'choice',
    choices: ['simulation', 'conflict'],
    description: 'Choose the points by fault simulation (the default), or by the conflict measure',
  },
  chains: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    description: 'How many short chains the generator feeds (default: 16, or as the size of the design asks)',
  },
  'top-up': {
    type: 'flag',
    description: 'Write scan tests for the faults that the self-test leaves, in its place. The design is the same',
  },
  'bist-start': {
    type: 'name',
    placeholder: 'PIN',
    description: 'The input, new or existing, that runs the self-test (default: bist_start)',
  },
  'bist-done': { type: 'name', placeholder: 'PIN', description: 'The output that tells its end (default: bist_done)' },
  'bist-pass': { type: 'name', placeholder: 'PIN', description: 'The output for its result (default: bist_pass)' },
  'scan-in': {
    type: 'name',
    placeholder: 'PIN',
    description: 'The input, new or existing, of the chain for top-up tests (default: scan_in)',
  },
  'scan-out': { type: 'name', placeholder: 'PIN', description: 'Its output, likewise (default: scan_out)' },
  access: {
    ...scanOptions.access,
    description: 'Run the self-test through pins of its own (the default), or through an IEEE 1149.1 port',
  },
  'jtag-pins': scanOptions['jtag-pins'],
  idcode: scanOptions.idcode,
  ...repairing,
  exclude: scanOptions.exclude,
  placement: scanOptions.placement,
  ...runOptions,
  'scan-enable': scanOptions['scan-enable'],
} as const satisfies OptionSchema;

export const bist = defineMethod({
  name: 'dft bist',
  summary: 'Add a logic self-test, which gives pass or fail at one pin',
  arguments: [design],
  options: bistOptions,
  examples: [
    { description: 'Let a design test itself', words: 'examples/pwm.v --patterns 1024' },
    { description: 'Add the test points that 99% takes', words: 'examples/gcd.v --patterns 1024 --target-coverage 99' },
  ],
  variants: [
    {
      name: 'Self-test',
      description: 'Full scan, filled with random patterns by the chip itself, which compares a signature',
      options: {},
      faultModels: ['stuck-at'],
      atSpeed: false,
      onlyFor: 'no-chains',
    },
  ],
  load: () => import('./job.js'),
});
