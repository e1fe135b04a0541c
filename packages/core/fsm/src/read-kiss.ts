import { InputError, quote } from '@core/diagnostics';
import { designName, LIMITS, tooLarge } from '@core/diagnostics/internal';
import { checkConsistency } from './consistency.js';
import { splitKiss, splitLines, syntaxError, type KissLines, type Line } from './kiss-lines.js';
import type { StateMachine } from './machine.js';
import { parseCodes } from './read-codes.js';

const COUNTS = { '.i': 'width', '.o': 'width', '.s': 'states', '.p': 'transitions' } as const;
const ANY_STATE = ['*', '-', 'ANY'];
const ROW_FORM = 'A row is the inputs, the present state, the next state and the outputs, such as: 0-1 idle busy 10.';

interface Row extends Line {
  readonly input: string;
  readonly from: string;
  readonly to: string;
  readonly output: string;
}

function countOf({ headers }: KissLines, keyword: keyof typeof COUNTS): number | undefined {
  const line = headers.get(keyword);
  if (!line) return undefined;
  if (line.words.length !== 1 || !/^\d+$/.test(line.words[0]))
    throw syntaxError(line, `${keyword} needs one whole number`, `Write it as in: ${keyword} 4.`);
  const count = Number(line.words[0]);
  if (count > LIMITS[COUNTS[keyword]]) throw tooLarge(COUNTS[keyword], line.location);
  return count;
}

/** A cube of no columns is left out. Without `.i` and `.o`, the first row tells the widths. */
function parseRows(lines: KissLines): Row[] {
  const inputs = countOf(lines, '.i') ?? lines.rows[0].words[0].length;
  const outputs = countOf(lines, '.o') ?? lines.rows[0].words.at(3)?.length ?? 1;
  if (Math.max(inputs, outputs) > LIMITS.width) throw tooLarge('width', lines.rows[0].location);
  return lines.rows.map((line) => {
    const fields = [...(inputs === 0 ? [''] : []), ...line.words, ...(outputs === 0 ? [''] : [])];
    if (fields.length !== 4) {
      const isPla = line === lines.rows[0] && line.words.length === 2 && /^[01~-]+$/.test(line.words.join(''));
      const wanted = 4 - fields.length + line.words.length;
      const message = `expected ${wanted} fields in this row, but found ${line.words.length}`;
      throw syntaxError(line, isPla ? 'this is a PLA table, which has no states' : message, ROW_FORM);
    }
    const cube = (word: string, width: number, kind: string): string => {
      if (!/^[01xX-]*$/.test(word)) throw syntaxError(line, `${quote(word)} is not made of 0, 1 and -`, ROW_FORM);
      if (word.length === width) return word.replace(/x/gi, '-');
      const message = `${quote(word)} has ${word.length} columns, but the machine has ${width} ${kind}s`;
      throw syntaxError(line, message, `Correct the row, or the .${kind[0]} line.`);
    };
    const [input, from, to, output] = fields;
    return { ...line, input: cube(input, inputs, 'input'), from, to, output: cube(output, outputs, 'output') };
  });
}

function portNames({ headers }: KissLines, { input, output }: Row): Pick<StateMachine, 'inputs' | 'outputs'> {
  const named = (keyword: string, prefix: string, length: number): readonly string[] => {
    const line = headers.get(keyword);
    if (line && line.words.length !== length)
      throw syntaxError(line, `${keyword} has ${line.words.length} names for ${length} columns`, 'Name every column.');
    return line?.words ?? Array.from({ length }, (_, index) => `${prefix}${index}`);
  };
  const [inputs, outputs] = [named('.ilb', 'in', input.length), named('.ob', 'out', output.length)];
  const seen = new Set<string>();
  for (const name of [...inputs, ...outputs]) {
    if (seen.has(name)) {
      const { location } = headers.get(seen.size < inputs.length ? '.ilb' : '.ob') ?? headers.get('.ilb') ?? {};
      const message = `two ports are called ${quote(name)}`;
      throw new InputError({ code: 'duplicate-name', message, remedy: 'Rename one of them.', location });
    }
    seen.add(name);
  }
  return { inputs, outputs };
}

function stateNames({ headers }: KissLines, rows: readonly Row[]): string[] {
  const named = new Set(rows.flatMap(({ from, to }) => [from, to]).filter((state) => !ANY_STATE.includes(state)));
  if (named.size === 0) throw syntaxError(rows[0], 'the table names no state', ROW_FORM);
  if (named.size > LIMITS.states) throw tooLarge('states', rows[rows.length - 1].location);
  const spelt = rows.reduce((count, { from }) => count + (ANY_STATE.includes(from) ? named.size : 1), 0);
  if (spelt > LIMITS.transitions) throw tooLarge('transitions', rows[rows.length - 1].location);
  const reset = headers.get('.r');
  if (reset && (reset.words.length !== 1 || !named.has(reset.words[0]))) {
    const message = `the reset state ${quote(reset.words.join(' '))} is not in the table`;
    throw syntaxError(reset, message, 'Name one of its states after .r.');
  }
  return [...new Set([...(reset?.words ?? []), ...named])];
}

/** Fewer rows than `.p` promises is how a file that was cut short shows. */
function checkLength(lines: KissLines): void {
  countOf(lines, '.s');
  const [promised = 0, line] = [countOf(lines, '.p'), lines.headers.get('.p')];
  if (line && promised > lines.rows.length) {
    const message = `.p promises ${promised} rows, but the table has ${lines.rows.length}`;
    throw syntaxError(line, message, 'If the file is complete, correct or remove this line.');
  }
}

/** Reads a KISS2 state table, and names the machine after its file. Throws a located `InputError`. */
export function readKiss(text: string, file: string): StateMachine {
  return readKissLines(splitLines(text, file), file);
}

/** The same for lines that stand in a file of another format. */
export function readKissLines(given: Iterable<Line>, file: string): StateMachine {
  const lines = splitKiss(given);
  if (lines.rows.length === 0)
    throw new InputError({
      code: 'empty-file',
      message: 'the table has no rows',
      remedy: ROW_FORM,
      location: { file },
    });
  const rows = parseRows(lines);
  checkLength(lines);
  const states = stateNames(lines, rows);
  // SIS gives a code of don't-cares to the name that stands for any state.
  const codes = lines.codes.filter(({ words }) => !ANY_STATE.includes(words[0]));
  const indices = new Map(states.map((state, index) => [state, index]));
  const machine: StateMachine = {
    name: designName(file),
    ...portNames(lines, rows[0]),
    states,
    transitions: rows.map(({ input, from, to, output }) => ({
      input,
      from: indices.get(from),
      to: indices.get(to),
      output,
    })),
    codes: codes.length > 0 ? parseCodes(codes, states, codes[0].location) : undefined,
  };
  checkConsistency(machine, (row) => rows[row].location);
  return machine;
}
