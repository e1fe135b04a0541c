import { InputError, type SourceLocation } from './diagnostic.js';

/** The most that the readers take. docs/limits.md states them. */
export const LIMITS = {
  /** Just under the longest string that JavaScript engines can hold. */
  fileBytes: 500 * 2 ** 20,
  /** A download can put a second gzip around the first. */
  gzipLayers: 2,
  nesting: 400,
  hierarchy: 200,
  width: 2 ** 20,
  nets: 2 ** 23,
  instances: 2 ** 23,
  pins: 2 ** 25,
  nameCharacters: 2 ** 30,
  expansionDepth: 64,
  includes: 10_000,
  listEntries: 100_000,
  /** Other uses of macros are bounded by the size of the file. */
  innerMacros: 2 ** 18,
  macroCharacters: 2 ** 26,
  /** Each becomes a flip-flop. */
  memoryBits: 2 ** 20,
  /** A truth table doubles with each input. */
  tableInputs: 16,
  /** The binary form does not list its inputs, so a few bytes could ask for any number of them. */
  aigerInputs: 2 ** 20,
  functionTerms: 2 ** 20,
  libraryBusBits: 2 ** 20,
  states: 2 ** 16,
  oneHotStates: 2 ** 12,
  transitions: 2 ** 20,
  rowComparisons: 2 ** 25,
  stilSignals: 2 ** 18,
  stilDefinitions: 2 ** 22,
  stilStatements: 2 ** 28,
  stilData: 2 ** 27,
  shifts: 2 ** 20,
  cycles: 2 ** 22,
  patternValues: 2 ** 30,
} as const;

export type Limit = keyof typeof LIMITS;

const SPLIT = 'Split it into smaller parts.';
const BLOCKS = 'Test its blocks one at a time, with --top.';
const MACROS = 'Look for a macro that uses itself, or a file that includes itself.';
const COUNTS = 'Check the loop and repeat counts, or split the file.';

/** `#` stands for the limit. */
const REFUSALS: Readonly<Record<Limit, readonly [message: string, remedy: string]>> = {
  fileBytes: ['the file holds more than # bytes', SPLIT],
  gzipLayers: ['the file is gzipped more than # times over', 'Unpack it first.'],
  nesting: ['the text is nested more than # deep', 'Look for a bracket that is never closed, or nest it less.'],
  hierarchy: ['the hierarchy is more than # levels deep', 'Flatten the design.'],
  width: ['a vector has more than # bits', 'Split it into narrower ones.'],
  nets: ['the design has more than # nets', BLOCKS],
  instances: ['the design has more than # instances', BLOCKS],
  pins: ['the design has more than # pins', BLOCKS],
  nameCharacters: ['the names of the flat design have more than # characters', 'Shorten the names of its instances.'],
  expansionDepth: ['macros or included files are nested more than # deep', MACROS],
  includes: ['more than # files are included', MACROS],
  listEntries: ['the file lists have more than # entries', 'Look for a list that names itself.'],
  innerMacros: ['macros use other macros more than # times', MACROS],
  macroCharacters: ['macros expand to more than # characters', MACROS],
  memoryBits: ['the memories have more than # bits', 'Put each in a module, and pass that to --black-box.'],
  tableInputs: ['a LUT has more than # inputs', 'Map the design to smaller tables.'],
  aigerInputs: ['the circuit has more than # inputs', SPLIT],
  functionTerms: ['a function has more than # terms', 'Leave this cell out of the library.'],
  libraryBusBits: ['the buses of the library have more than # bits', 'Leave out the cells that are not used.'],
  states: ['the machine has more than # states', 'Give it as RTL or as gates.'],
  oneHotStates: ['a one-hot machine has more than # states', 'Choose another --encoding.'],
  transitions: ['the table has more than # rows, with those for every state spelt out', 'Give it as RTL or as gates.'],
  rowComparisons: ['checking the rows that overlap takes more than # comparisons', 'Remove repeated rows.'],
  stilSignals: ['the file or one of its groups has more than # signals', 'Check the ranges and the groups.'],
  stilDefinitions: ['the groups, waveforms or bursts have more than # entries', 'Look for one that contains itself.'],
  stilStatements: ['the patterns run more than # statements', COUNTS],
  stilData: ['the data of a statement has more than # values', COUNTS],
  shifts: ['a scan takes more than # cycles', COUNTS],
  cycles: ['the patterns have more than # cycles to simulate', COUNTS],
  patternValues: ['the cycles to simulate have more than # values', COUNTS],
};

/** The error for an input that is past a limit. */
export function tooLarge(limit: Limit, location: SourceLocation | undefined): InputError {
  const [message, remedy] = REFUSALS[limit];
  const most = LIMITS[limit].toLocaleString('en-US');
  return new InputError({ code: 'too-large', message: message.replace('#', most), remedy, location });
}

/** Throws an `InputError` if a file of so many bytes is too large to read. Call it before the file is in memory. */
export function checkFileSize(bytes: number, file: string): void {
  if (bytes > LIMITS.fileBytes) throw tooLarge('fileBytes', { file });
}
