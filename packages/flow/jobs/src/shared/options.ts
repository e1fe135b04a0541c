// The arguments and options that several commands share.
import type { Argument, Job } from '../framework/command.js';
import type { OptionSchema } from '../framework/schema.js';

export const runFolder: Argument = {
  name: 'RUN',
  role: 'input',
  isRun: true,
  description: 'The folder that atpg, fsim or dft wrote',
};

export const design: Argument = {
  name: 'DESIGN',
  role: 'input',
  several: true,
  description:
    'Verilog, SystemVerilog or VHDL files, or one .bench, .isc, .blif, .aig, .aag, .kiss2 or Yosys .json; also .gz',
};

export const printing = {
  json: { type: 'flag', delivery: true, description: 'Print the report as JSON instead of the summary' },
  quiet: { type: 'flag', delivery: true, description: 'Print no progress and no summary' },
} as const satisfies OptionSchema;

export const reading = {
  library: { type: 'paths', placeholder: 'FILE', description: 'Liberty, or Verilog cell modules; repeatable' },
  top: {
    type: 'name',
    placeholder: 'NAME',
    description: 'The top module (default: the only one that nothing instantiates)',
  },
  parameter: { type: 'names', placeholder: 'NAME=VALUE', description: 'Set a parameter of the top module; repeatable' },
  'file-list': {
    type: 'paths',
    short: 'f',
    placeholder: 'FILE',
    description: "A simulator's list of files and options, beside or in place of DESIGN; repeatable",
  },
  include: { type: 'paths', short: 'I', placeholder: 'DIR', description: 'Look here for included files; repeatable' },
  define: { type: 'names', short: 'D', placeholder: 'NAME[=VALUE]', description: 'Define a Verilog macro; repeatable' },
  'module-folder': {
    type: 'paths',
    short: 'y',
    placeholder: 'DIR',
    description: 'Look here for a file named after each missing module; repeatable',
  },
  'module-file': {
    type: 'paths',
    short: 'v',
    placeholder: 'FILE',
    description: 'Take missing modules from this file; repeatable',
  },
  'black-box': { type: 'names', placeholder: 'CELL', description: 'Treat a cell as unknown logic; repeatable' },
  encoding: {
    type: 'path',
    placeholder: 'binary|gray|one-hot|FILE',
    description: 'A KISS2 machine\'s state codes; FILE has "state code" lines (default: its own, else binary)',
  },
} as const satisfies OptionSchema;

export const circuitOptions = {
  ...reading,
  constrain: { type: 'names', placeholder: 'PIN=VALUE', description: 'Hold an input at 0 or 1; repeatable' },
  supply: {
    type: 'names',
    placeholder: 'PIN=0|1',
    description: 'A power or ground port that no cell reveals, and its level; repeatable',
  },
  clock: {
    type: 'names',
    placeholder: 'PIN',
    description: 'Name a clock input that is hidden behind gates; repeatable',
  },
  'scan-enable': { type: 'name', placeholder: 'PIN', description: 'The input that makes the chains shift' },
} as const satisfies OptionSchema;

export const recovering = {
  'state-register': {
    type: 'names',
    placeholder: 'REGISTER',
    description: "A register of the controller's state; repeatable (default: those that look like it)",
  },
} as const satisfies OptionSchema;

export const resetting = {
  reset: {
    type: 'name',
    placeholder: 'PIN=0|1',
    description: 'The reset and its active level, for finding false paths (default: a guess, with a warning)',
  },
} as const satisfies OptionSchema;

export const repairing = {
  fix: { type: 'flag', description: 'Repair clocks, resets, latches, buses, loops and macros for test' },
  'test-mode': {
    type: 'name',
    placeholder: 'PIN',
    description: 'The input, new or existing, that turns repairs and shared pins on (default: test_mode)',
  },
  'test-clock': {
    type: 'name',
    placeholder: 'PIN',
    description: 'The input that replaces derived clocks (default: the clock that each comes from)',
  },
  reset: {
    ...resetting.reset,
    description:
      'The input that replaces internal resets, and its active level (default: the reset that each comes from)',
  },
} as const satisfies OptionSchema;

export const analysisOptions = {
  ...circuitOptions,
  out: { type: 'path', placeholder: 'DIR', delivery: true, description: 'Also write the report to this folder' },
  ...printing,
} as const satisfies OptionSchema;

export const runOptions = {
  ...circuitOptions,
  faults: { type: 'path', placeholder: 'FILE', description: 'Only the faults in this list' },
  fault: { type: 'choice', choices: ['stuck-at'], default: 'stuck-at', description: 'The fault model' },
  'slow-period': {
    type: 'number',
    placeholder: 'NS',
    minimum: 1,
    maximum: 1e6,
    description: "The tester's cycle in STIL and the testbench (default: 100)",
  },
  'fast-period': {
    type: 'number',
    placeholder: '[CLOCK=]NS',
    minimum: 0.1,
    maximum: 1e6,
    named: true,
    description: 'The rated period of all clocks, or of one, and then repeatable (default: a tenth of the slow one)',
  },
  seed: {
    type: 'integer',
    placeholder: 'N',
    minimum: 0,
    default: 1,
    description: 'The same input, options and seed give the same files',
  },
  'time-limit': {
    type: 'number',
    placeholder: 'SECONDS',
    minimum: 0,
    description: 'Stop after this long, and write the result so far',
  },
  'min-coverage': {
    type: 'percent',
    placeholder: 'PERCENT',
    description: 'Exit with status 1 below this fault coverage: 99.5, or 0.995',
  },
  threads: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    delivery: true,
    description: 'Use at most this many threads (default: all cores). The result is the same',
  },
  out: {
    type: 'path',
    placeholder: 'DIR',
    delivery: true,
    description: 'The run folder (default: tauforge-out/<design>)',
  },
  ...printing,
} as const satisfies OptionSchema;

/** For the commands that have more fault models than stuck-at. */
export const anyFault = {
  fault: { ...runOptions.fault, choices: ['stuck-at', 'transition', 'path-delay'] },
} as const satisfies OptionSchema;

export const clustering = {
  cluster: {
    type: 'name',
    placeholder: 'URL',
    delivery: true,
    description: 'Share the work with the workers at this Redis server, as redis://HOST:PORT',
  },
  'cluster-wait': {
    type: 'number',
    placeholder: 'SECONDS',
    minimum: 0,
    delivery: true,
    description: 'Give up after this long without a worker, or without Redis (default: 15)',
  },
} as const satisfies OptionSchema;

export const launching = {
  launch: {
    type: 'choice',
    choices: ['broadside', 'skewed-load', 'enhanced'],
    description: 'Where a delay test gets its second state (default: broadside)',
  },
  'hold-inputs': { type: 'flag', description: 'Change no input between the launch and the capture' },
  'mask-outputs': { type: 'flag', description: 'Compare no output in a fast cycle' },
} as const satisfies OptionSchema;

export const pathOptions = {
  paths: {
    type: 'path',
    placeholder: 'all|N|each-line|FILE',
    description: 'All paths, the N longest testable (default: 1000), the longest through each line, or a list',
  },
  sensitize: {
    type: 'choice',
    choices: ['robust', 'non-robust'],
    description: 'The path tests to look for (default: robust where possible, else non-robust)',
  },
  delays: {
    type: 'choice',
    choices: ['unit', 'liberty'],
    description: 'What makes a path long (default: liberty if --library has the timing, else unit)',
  },
} as const satisfies OptionSchema;

/** For the commands that can also test the paths which are only functionally sensitizable. */
export const pathTestOptions = {
  ...pathOptions,
  sensitize: {
    type: 'choice',
    choices: [...pathOptions.sensitize.choices, 'functional'],
    description: 'The path tests to look for (default: robust, else non-robust); functional adds tests for the rest',
  },
} as const satisfies OptionSchema;

export const overTesting = {
  'false-paths': {
    type: 'path',
    placeholder: 'find|FILE',
    description: 'Leave out the false paths: find those of RTL, or read a false-paths.tsv',
  },
  'port-changes': {
    type: 'choice',
    choices: ['single', 'any'],
    description: 'How many inputs and registers a path test changes (default: single with --false-paths, else any)',
  },
} as const satisfies OptionSchema;

export const generating = {
  effort: {
    type: 'choice',
    choices: ['fast', 'normal', 'high'],
    default: 'normal',
    description: 'How hard to work for fewer tests',
  },
} as const satisfies OptionSchema;

export const aborting = {
  'abort-limit': {
    type: 'integer',
    placeholder: 'N',
    minimum: 0,
    description: 'Give a fault up, as aborted, once its search has had N conflicts (default: never)',
  },
} as const satisfies OptionSchema;

export const detecting = {
  detect: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    maximum: 1000,
    description: 'Detect each stuck-at fault with N different tests (default: 1)',
  },
} as const satisfies OptionSchema;

export const modelling = {
  model: {
    type: 'choice',
    choices: ['combinational', 'time-expansion', 'values', 'leaf-dag', 'smooth', 'added-path'],
    description:
      'The model of a kernel without loops (default: the one with fewer cycles), or of paths (default: values)',
  },
  compaction: {
    type: 'choice',
    choices: ['none', 'template', 'reverse', 'overlap', 'disjoint', 'conjoint', 'repack'],
    description: "How a kernel's patterns become one sequence (default: overlap), or how paths share tests",
  },
  'write-model': { type: 'flag', description: 'Also write the model and its faults, as model.bench and model.flt' },
} as const satisfies OptionSchema;

export const extracting = {
  'reset-state': {
    type: 'name',
    placeholder: 'BITS',
    description: 'The state after reset, one bit for each flip-flop (default: all zeros)',
  },
  'max-states': {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    description: 'Refuse a controller that reaches more states than this (default: 1024)',
  },
} as const satisfies OptionSchema;

export const nonScanOptions = {
  scan: { type: 'choice', choices: ['none'], default: 'none', description: 'No flip-flop is scanned' },
  ...generating,
  ...runOptions,
} as const satisfies OptionSchema;

/** For the non-scan methods that work on any netlist. */
export const netlistMethodOptions = { ...repairing, ...nonScanOptions } as const satisfies OptionSchema;

export const controllerOptions = {
  'no-state-reduction': { type: 'flag', description: 'Keep the test states as test generation leaves them' },
  ...extracting,
  ...repairing,
  ...nonScanOptions,
} as const satisfies OptionSchema;

/** The values of `extracting`, as the controller methods take them. */
export function stateChoice({ options }: Job<typeof extracting>): { resetState?: string; maxStates?: number } {
  return { resetState: options['reset-state'], maxStates: options['max-states'] };
}
