import { InputError, quote, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';

/** Variables may have gaps, but their literals must fit in 31 bits. */
const MOST_VARIABLES = 2 ** 30 - 1;
const LINE_FEED = 10;
const FORMAT = 'Write the file again with the tool that made it.';

/** A line of the file. A literal is twice a variable, plus one if it is inverted; variable 0 is false. */
export interface Entry {
  readonly literals: readonly number[];
  /** The binary part of a file has no lines. */
  readonly line?: number;
}

export interface AigerFile {
  readonly inputs: readonly Entry[];
  /** The state, the next state and perhaps the initial value. */
  readonly latches: readonly Entry[];
  /** Outputs and the literals of properties. `symbol` is their key in `symbols`; a justice property has several. */
  readonly outputs: readonly (Entry & { readonly symbol: string; readonly suffix: string })[];
  readonly ands: readonly Entry[];
  /** Names by keys such as `i0`. */
  readonly symbols: ReadonlyMap<string, string>;
}

class Cursor {
  line = 0;
  #offset = 0;
  readonly #bytes: Uint8Array;
  readonly #file: string;
  readonly #decoder = new TextDecoder();

  constructor(bytes: Uint8Array, file: string) {
    this.#bytes = bytes;
    this.#file = file;
  }

  get location(): SourceLocation {
    return { file: this.#file, line: this.line > 0 ? this.line : undefined };
  }

  error(code: DiagnosticCode, message: string, remedy = FORMAT): InputError {
    return new InputError({ code, message, remedy, location: this.location });
  }

  /** The next line that is not blank. */
  text(): string | undefined {
    while (this.#offset < this.#bytes.length) {
      for (; this.#bytes[this.#offset] === LINE_FEED; this.#offset++) this.line++;
      const found = this.#bytes.indexOf(LINE_FEED, this.#offset);
      const end = found < 0 ? this.#bytes.length : found;
      const text = this.#decoder.decode(this.#bytes.subarray(this.#offset, end)).trim();
      if (end > this.#offset) this.line++;
      this.#offset = end + 1;
      if (text) return text;
    }
    return undefined;
  }

  numbers(what: string, fewest: number, most = fewest): number[] {
    const text = this.text();
    if (text === undefined) throw this.#cutShort(what);
    const words = text.split(/\s+/);
    if (words.length < fewest || words.length > most || !/^[\d\s]+$/.test(text))
      throw this.error('syntax', `expected ${what}, found ${quote(text)}`);
    return words.map(Number);
  }

  /** Seven bits a byte, lowest first; the top bit says that more follow. */
  delta(): number {
    this.line = -Infinity;
    for (let value = 0, weight = 1; this.#offset < this.#bytes.length; weight *= 128) {
      const byte = this.#bytes[this.#offset++];
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw this.#cutShort('an AND gate');
  }

  #cutShort(what: string): InputError {
    return this.error('damaged-file', `the file ends where its header promises ${what}`, 'Copy the whole file again.');
  }
}

function readHeader(cursor: Cursor): { binary: boolean; counts: number[] } {
  const header = cursor.text();
  if (header === undefined)
    throw cursor.error('empty-file', 'the file holds no circuit', 'Check that it was saved in full.');
  if (!/^a[ai]g(\s+\d+){5,9}$/.test(header)) {
    const code = /^a[ai]g\b/.test(header) ? 'syntax' : 'wrong-format';
    throw cursor.error(
      code,
      `${quote(header)} is not an AIGER header`,
      'Start with "aag M I L O A", or "aig" likewise.',
    );
  }
  const [format, ...words] = header.split(/\s+/);
  const counts = words.map(Number);
  const [variables, inputs, latches, outputs, ands] = counts;
  if (inputs > LIMITS.aigerInputs) throw tooLarge('aigerInputs', cursor.location);
  if (inputs + latches + outputs + ands > LIMITS.nets || variables > MOST_VARIABLES)
    throw tooLarge('nets', cursor.location);
  if (format === 'aig' && variables !== inputs + latches + ands)
    throw cursor.error('syntax', `the header has ${variables} variables, but defines ${inputs + latches + ands}`);
  return { binary: format === 'aig', counts };
}

function readSymbols(cursor: Cursor, known: ReadonlySet<string>): Map<string, string> {
  const symbols = new Map<string, string>();
  // Comments, which may hold any bytes, start at a "c" that no number follows.
  for (let text = cursor.text(); text !== undefined && !/^c(?!\d)/.test(text); text = cursor.text()) {
    const [, key, name] = /^([ilobcjf]\d+)(?:\s+(.*))?$/s.exec(text) ?? [];
    if (!key) throw cursor.error('syntax', `expected a symbol such as "i0 name", found ${quote(text)}`);
    if (!known.has(key)) throw cursor.error('syntax', `the symbol ${quote(key)} names nothing that the header counts`);
    if (name) symbols.set(key, name);
  }
  return symbols;
}

/** The sections of an AIGER file in either form, with the extensions of version 1.9. */
export function parseAiger(bytes: Uint8Array, file: string): AigerFile {
  const cursor = new Cursor(bytes, file);
  const { binary, counts } = readHeader(cursor);
  const [
    variables,
    inputCount,
    latchCount,
    outputCount,
    andCount,
    bad = 0,
    constraints = 0,
    justice = 0,
    fairness = 0,
  ] = counts;
  const known = new Set<string>();
  const section = <Item>(letter: string, count: number, read: (index: number) => Item): Item[] => {
    const items: Item[] = [];
    for (let index = 0; index < count; index++) {
      items.push(read(index));
      if (letter) known.add(`${letter}${index}`);
    }
    return items;
  };
  const entry = (literals: number[]): Entry => {
    const beyond = literals.find((literal) => !(literal >= 0 && literal <= 2 * variables + 1));
    if (beyond !== undefined)
      throw cursor.error('syntax', `literal ${beyond} is outside the ${variables} variables of the header`);
    return { literals, line: cursor.line > 0 ? cursor.line : undefined };
  };
  const output = (symbol: string, suffix = ''): AigerFile['outputs'][number] => ({
    ...entry(cursor.numbers('the literal of an output or a property', 1)),
    symbol,
    suffix,
  });
  const outputsOf = (letter: string, count: number): AigerFile['outputs'] =>
    section(letter, count, (index) => output(`${letter}${index}`));

  const inputs = section('i', inputCount, (index) => entry(binary ? [2 * index + 2] : cursor.numbers('an input', 1)));
  const latches = section('l', latchCount, (index) =>
    entry(
      binary ? [2 * (inputCount + index + 1), ...cursor.numbers('a latch', 1, 2)] : cursor.numbers('a latch', 2, 3),
    ),
  );
  const outputs = [
    ...outputsOf('o', outputCount),
    ...outputsOf('b', bad),
    ...outputsOf('c', constraints),
    ...section('j', justice, () => cursor.numbers('the size of a justice property', 1)[0]).flatMap((size, property) =>
      section('', size, (index) => output(`j${property}`, size > 1 ? `_${index}` : '')),
    ),
    ...outputsOf('f', fairness),
  ];
  const ands = section('', andCount, (index) => {
    if (!binary) return entry(cursor.numbers('an AND gate', 3));
    const gate = 2 * (inputCount + latchCount + index + 1);
    const first = gate - cursor.delta();
    return entry([gate, first, first - cursor.delta()]);
  });
  return { inputs, latches, outputs, ands, symbols: readSymbols(cursor, known) };
}
