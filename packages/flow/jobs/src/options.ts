import type { OptionSchema } from './schema.js';

const printing = {
  json: { type: 'flag', delivery: true, description: 'Print the report as JSON instead of the summary' },
  quiet: { type: 'flag', delivery: true, description: 'Print no progress and no summary' },
} as const satisfies OptionSchema;

export const runOptions = {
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

export const atpgOptions = {
  effort: {
    type: 'choice',
    choices: ['fast', 'normal', 'high'],
    default: 'normal',
    description: 'How hard to work for fewer tests',
  },
  scan: {
    type: 'choice',
    choices: ['full'],
    default: 'full',
    description: 'Which flip-flops the tester loads and reads',
  },
  ...runOptions,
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
  out: { type: 'path', placeholder: 'DIR', delivery: true, description: 'Also write report.json to this folder' },
  ...printing,
} as const satisfies OptionSchema;

export const convertOptions = printing;
