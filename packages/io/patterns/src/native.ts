import type { Circuit } from '@core/design';
import { quote, type SourceLocation } from '@core/diagnostics';
import { escapeName, type Netlist } from '@core/netlist';
import type { Cycle, TestAccess, TestSet } from '@core/patterns';
import { withPinColumns } from './columns.js';
import { signalNames } from './signals.js';
import { errorAt, linesOfWords, noPatterns, valuesOf, type Word } from './words.js';

const FIRST_LINE = 'tauforge-patterns 1';
const HEADERS = ['inputs', 'outputs', 'scan'] as const;

/** The lines of `patterns.txt`. */
export function* writePatternLines(set: TestSet): Generator<string> {
  yield `${FIRST_LINE}\n`;
  for (const header of HEADERS) {
    if (set[header].length > 0) yield `${header} ${set[header].map(escapeName).join(' ')}\n`;
  }
  for (const test of set.tests) {
    yield 'test\n';
    for (const { inputs, load, outputs, capture, fast, mask } of test) {
      const marks = [fast ? 'fast' : '', mask === undefined ? '' : `mask=${mask}`];
      yield `${[inputs, load, outputs, capture, ...marks].filter(Boolean).join(' ')}\n`;
    }
  }
}

/** The text of `patterns.txt`. */
export function writePatterns(set: TestSet): string {
  return [...writePatternLines(set)].join('');
}

/** Whether a text claims to be a `patterns.txt`. */
export function isNativePatterns(text: string): boolean {
  return /^\s*tauforge-patterns\b/i.test(/^[^\S\r\n]*[^\s#].*/m.exec(text)?.[0] ?? '');
}

/**
 * Reads `patterns.txt`, and checks its signals against the netlist if one is given. For a circuit, a bidirectional pin
 * that the file does not drive is released. Throws a located `InputError`.
 */
export function readPatterns(text: string, file: string, netlist?: Netlist | Circuit): TestSet {
  const lines = linesOfWords(text, file);
  const first = lines.next().value;
  if (!first) throw noPatterns(file);
  if (first.map((word) => word.text.toLowerCase()).join(' ') !== FIRST_LINE) {
    const remedy = 'Give a patterns.txt that this version of Tauforge wrote.';
    throw errorAt(first[0], 'wrong-format', `the first line is not "${FIRST_LINE}"`, remedy);
  }
  const access: Record<keyof TestAccess, string[]> = { inputs: [], outputs: [], scan: [] };
  const tests: Cycle[][] = [];
  for (const words of lines) {
    const keyword = words[0].text.toLowerCase();
    const header = HEADERS.find((name) => name === keyword);
    if (header) {
      if (tests.length > 0 || access[header].length > 0)
        throw errorAt(words[0], 'syntax', `a second or late "${header}" line`, 'Give it once, before the first test.');
      access[header] = signalNames(words.slice(1), header, netlist);
    } else if (keyword === 'test') {
      if (words.length > 1)
        throw errorAt(
          words[1],
          'syntax',
          `${quote(words[1].text)} after "test"`,
          'Put each cycle on a line of its own.',
        );
      tests.push([]);
    } else if (tests.length === 0) {
      const message = `expected inputs, outputs, scan or test, found ${quote(words[0].text)}`;
      throw errorAt(words[0], 'syntax', message, 'Begin each test with a line that says "test".');
    } else tests[tests.length - 1].push(readCycle(words, access));
  }
  return netlist ? withPinColumns({ ...access, tests }, netlist) : { ...access, tests };
}

/** Where the first cycle of a test is in a `patterns.txt` that has been read. */
export function locateTest(text: string, file: string, test: number): SourceLocation {
  let begun = 0;
  for (const [first] of linesOfWords(text, file)) {
    if (begun > test) return first.location;
    if (first.text.toLowerCase() === 'test') begun++;
  }
  return { file };
}

function readCycle(words: readonly Word[], access: TestAccess): Cycle {
  const remedy = 'Give a cycle as: inputs, scanned-in values, outputs, captured values.';
  let next = 0;
  const column = (header: keyof TestAccess, what: string, allowKeep = false): string => {
    const width = access[header].length;
    if (width === 0) return '';
    const word = words.at(next++);
    const values = word ? valuesOf(word, allowKeep) : '';
    if (values.length === width) return values;
    const message = `${values.length} ${what} values, but the "${header}" line names ${width}`;
    throw errorAt(word ?? words[words.length - 1], 'pattern-width', message, remedy);
  };
  const cycle = {
    inputs: column('inputs', 'input'),
    load: column('scan', 'scanned-in', true),
    outputs: column('outputs', 'output'),
    capture: column('scan', 'captured'),
  };
  const fast = words.at(next)?.text.toLowerCase() === 'fast';
  if (fast) next++;
  const mask = /^mask=(\d{1,6})$/i.exec(words.at(next)?.text ?? '')?.[1];
  const extra = words.at(mask ? next + 1 : next);
  if (extra) throw errorAt(extra, 'syntax', `${quote(extra.text)} after the last column`, remedy);
  return { ...cycle, ...(fast && { fast }), ...(mask && { mask: Number(mask) }) };
}
