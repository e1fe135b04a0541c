import { defineCommand, type Argument, type Command } from './command.js';
import { atpgOptions, convertOptions, fsimOptions, infoOptions, scanOptions } from './options.js';

const design: Argument = {
  name: 'DESIGN',
  role: 'input',
  several: true,
  description: 'Verilog, SystemVerilog or VHDL files, or one .bench, .blif, .aig, .aag or Yosys .json; each also .gz',
};

/** Every command. The command line is made from this table alone. */
export const commands: readonly Command[] = [
  defineCommand({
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
    load: () => import('./jobs/atpg.js'),
  }),
  defineCommand({
    name: 'fsim',
    summary: 'Grade existing or random tests by fault simulation',
    arguments: [
      design,
      {
        name: 'PATTERNS',
        role: 'input',
        unless: 'random',
        description: 'A patterns.txt, STIL, an Atalanta or HOPE .test file, or rows of bits',
      },
    ],
    options: fsimOptions,
    examples: [
      {
        description: 'Grade a sequence, without scan',
        words: 'examples/counter4.bench examples/counter4.test --scan none',
      },
      { description: 'See how far random vectors get', words: 'examples/alu4.bench --random 1000' },
    ],
    load: () => import('./jobs/fsim.js'),
  }),
  defineCommand({
    name: 'dft scan',
    summary: 'Insert scan chains, then generate tests, STIL and a testbench',
    arguments: [design],
    options: scanOptions,
    examples: [
      { description: 'Take RTL to the tester', words: 'examples/pwm.v' },
      {
        description: 'Make two chains, with your own port names',
        words: 'examples/pwm.v --chains 2 --scan-enable se --scan-in si --scan-out so',
      },
    ],
    load: () => import('./jobs/dft-scan.js'),
  }),
  defineCommand({
    name: 'info',
    summary: "Show a design's size, clocks, scan chains and design-rule findings",
    arguments: [design],
    options: infoOptions,
    examples: [
      { description: 'Look at a circuit', words: 'examples/counter4.bench' },
      { description: 'The same, for a script', words: 'examples/counter4.bench --json' },
    ],
    load: () => import('./jobs/info.js'),
  }),
  defineCommand({
    name: 'convert',
    summary: 'Write a design in the format that the extension names',
    arguments: [
      design,
      {
        name: 'OUTPUT',
        role: 'output',
        description: 'The file to write: .bench, .blif, .aig, .aag, .v or .json; each also .gz',
      },
    ],
    options: convertOptions,
    examples: [{ description: 'Write a clean, compressed copy', words: 'examples/alu4.bench alu4.bench.gz' }],
    load: () => import('./jobs/convert.js'),
  }),
];
