import type { OptionSchema } from './schema.js';

const printing = {
  json: { type: 'flag', delivery: true, description: 'Print the report as JSON instead of the summary' },
  quiet: { type: 'flag', delivery: true, description: 'Print no progress and no summary' },
} as const satisfies OptionSchema;

const reading = {
  library: { type: 'paths', placeholder: 'FILE', description: 'Liberty, or Verilog cell modules; repeatable' },
  top: {
    type: 'name',
    placeholder: 'NAME',
    description: 'The top module (default: the only one that nothing instantiates)',
  },
  'black-box': { type: 'names', placeholder: 'CELL', description: 'Treat a cell as unknown logic; repeatable' },
  encoding: {
    type: 'choice',
    choices: ['binary', 'gray', 'one-hot'],
    description: "The state codes of a KISS2 machine (default: the file's, else binary)",
  },
} as const satisfies OptionSchema;

export const circuitOptions = {
  ...reading,
  constrain: { type: 'names', placeholder: 'PIN=VALUE', description: 'Hold an input at 0 or 1; repeatable' },
  clock: {
    type: 'names',
    placeholder: 'PIN',
    description: 'Name a clock input that is hidden behind gates; repeatable',
  },
  'scan-enable': { type: 'name', placeholder: 'PIN', description: 'The input that makes the chains shift' },
} as const satisfies OptionSchema;

export const runOptions = {
  ...circuitOptions,
  faults: { type: 'path', placeholder: 'FILE', description: 'Only the faults in this list' },
  fault: { type: 'choice', choices: ['stuck-at'], default: 'stuck-at', description: 'The fault model' },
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
    description: 'Use at most this many threads',
  },
  out: {
    type: 'path',
    placeholder: 'DIR',
    delivery: true,
    description: 'The run folder (default: tauforge-out/<design>)',
  },
  ...printing,
} as const satisfies OptionSchema;

const generating = {
  effort: {
    type: 'choice',
    choices: ['fast', 'normal', 'high'],
    default: 'normal',
    description: 'How hard to work for fewer tests',
  },
} as const satisfies OptionSchema;

export const atpgOptions = {
  ...generating,
  scan: {
    type: 'choice',
    choices: ['full', 'existing'],
    description: 'Which flip-flops the tester loads and reads (default: the existing chains, else all)',
  },
  ...runOptions,
} as const satisfies OptionSchema;

export const scanOptions = {
  chains: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    description: 'How many chains (default: one for each clock)',
  },
  'scan-in': {
    type: 'name',
    placeholder: 'PIN',
    description: "The chains' inputs, numbered if there are several (default: scan_in)",
  },
  'scan-out': { type: 'name', placeholder: 'PIN', description: "The chains' outputs, likewise (default: scan_out)" },
  scan: { type: 'choice', choices: ['full'], default: 'full', description: 'Which flip-flops join the chains' },
  ...generating,
  ...runOptions,
  'scan-enable': {
    type: 'name',
    placeholder: 'PIN',
    description: 'The input that makes the chains shift (default: scan_enable)',
  },
} as const satisfies OptionSchema;

const extracting = {
  'reset-state': {
    type: 'name',
    placeholder: 'BITS',
    description: 'The state after reset, one bit for each flip-flop (default: all zeros)',
  },
  'max-states': {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    description: 'Refuse a controller that reaches more states than this',
  },
} as const satisfies OptionSchema;

export const controllerOptions = {
  'no-state-reduction': { type: 'flag', description: 'Keep the test states as test generation leaves them' },
  ...extracting,
  scan: { type: 'choice', choices: ['none'], default: 'none', description: 'No flip-flop is scanned' },
  ...generating,
  ...runOptions,
} as const satisfies OptionSchema;

export const isgOptions = {
  observe: {
    type: 'choice',
    choices: ['direct', 'parity', 'outputs'],
    default: 'direct',
    description: 'Show the state on new pins, as its parity on one, or on the outputs',
  },
  'no-load-inputs': { type: 'flag', description: 'Generate every state bit, and load none from the inputs' },
  ...controllerOptions,
} as const satisfies OptionSchema;

export const crisOptions = {
  technique: {
    type: 'choice',
    choices: ['1', '2', '3'],
    default: '1',
    description: 'Observe the next state on pins (1), or compress the state (2) or a copy of it (3)',
  },
  ...controllerOptions,
} as const satisfies OptionSchema;

export const compareOptions = {
  ...generating,
  ...extracting,
  ...circuitOptions,
  seed: runOptions.seed,
  'time-limit': { ...runOptions['time-limit'], description: 'Stop after this long, and compare what has finished' },
  threads: runOptions.threads,
  out: { ...runOptions.out, description: 'Also write report.json and report.html to this folder' },
  ...printing,
} as const satisfies OptionSchema;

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
  ...runOptions,
} as const satisfies OptionSchema;

export const infoOptions = {
  ...circuitOptions,
  out: { type: 'path', placeholder: 'DIR', delivery: true, description: 'Also write report.json to this folder' },
  ...printing,
} as const satisfies OptionSchema;

export const convertOptions = { ...reading, ...printing } as const satisfies OptionSchema;
