import { quote } from '@core/diagnostics';
import type { Source, Statement } from './parse.js';
import type { Reference } from './signals.js';

const ITEM = /\\r\s*(\d+)|\\l\s*(\d+)|\\([hdw])(\w*)|[^\s\\]+|\\.?/g;

/** A word of the data, with the switches that hold for it. */
interface Piece {
  /** Waveform characters. Those of a number are still to be cut or padded. */
  readonly text: string;
  readonly repeat: number;
  readonly length?: number;
  readonly number?: { readonly radix: string; readonly characters: string };
}

const bitsPerCharacter = (characters: string): number => Math.ceil(Math.log2(characters.length));

/** Each character takes as many bits of the number as it needs to choose among `characters`. */
function digitsOf(number: string, radix: string, characters: string, alignRight?: boolean): string | undefined {
  if (characters.length < 2 || !(radix === 'h' ? /^[\da-f]+$/i : /^\d+$/).test(number)) return undefined;
  const size = bitsPerCharacter(characters);
  const bits = radix === 'h' ? BigInt(`0x1${number}`).toString(2).slice(1) : BigInt(number).toString(2);
  const whole = radix === 'h' && !alignRight ? bits : bits.padStart(size * Math.ceil(bits.length / size), '0');
  const groups = whole.match(new RegExp(`.{${size}}`, 'g')) ?? [];
  return groups.map((group) => characters.at(parseInt(group, 2)) ?? '?').join('');
}

function* piecesOf(assignment: Statement, { base, alignRight }: Reference, source: Source): Generator<Piece> {
  const { value } = assignment;
  if (value === undefined) throw source.syntax(assignment, `expected "=" after ${quote(assignment.words[0])}`);
  let { radix, characters } = base ?? { radix: 'w', characters: '' };
  let repeat = 1;
  let length: number | undefined;
  for (const [item, ...parts] of value.matchAll(ITEM)) {
    const [times, limit, newRadix, list] = parts as (string | undefined)[];
    if (times) repeat = Number(times);
    // The two sides of a signal are always joined.
    else if (item === '\\j') continue;
    else if (limit) length = Number(limit);
    else if (newRadix && (newRadix !== 'w' || !list))
      [radix, characters] = [newRadix, list?.length ? list : characters];
    else {
      if (newRadix) radix = newRadix;
      else if (item.startsWith('\\')) {
        const remedy = 'Write the waveform characters out.';
        throw source.error(assignment, 'unsupported-stil', `${quote(item)} in vector data`, remedy);
      }
      const word = list ?? item;
      source.check(assignment, 'stilData', Math.max(word.length, length ?? 0) * Math.max(repeat, 1));
      const number = radix !== 'w' && !/^[#%]+$/.test(word) ? { radix, characters } : undefined;
      const text = number ? digitsOf(word, radix, characters, alignRight) : word;
      if (text === undefined) throw source.syntax(assignment, `${quote(word)} is not a number of waveform characters`);
      yield { text, repeat, length, number };
      [repeat, length] = [1, undefined];
    }
  }
}

/** How many characters the attributes of a signal or a group give to its scan data. */
export function scanWidth({ scanLength, signals }: Reference): number | undefined {
  return scanLength === undefined ? undefined : scanLength * signals.length;
}

/** The most characters that the data of an assignment can stand for. */
export function numberOfValues(assignment: Statement, reference: Reference, source: Source): number {
  let [count, hasNumbers] = [0, false];
  for (const { text, repeat, length, number } of piecesOf(assignment, reference, source)) {
    source.check(assignment, 'stilData', (count += (length ?? text.length) * repeat));
    hasNumbers ||= number !== undefined;
  }
  return hasNumbers ? Math.max(count, reference.bitCount ?? scanWidth(reference) ?? 0) : count;
}

/**
 * The waveform characters of an assignment, with repeats (`\r`), lengths (`\l`) and numbers (`\h`, `\d`) spelt out.
 * A number without a length of its own is fitted so that the data has `wanted` characters, or the reference's `DataBitCount`.
 */
export function expandData(assignment: Statement, reference: Reference, source: Source, wanted?: number): string {
  const { alignRight, bitCount } = reference;
  const misfit = (message: string, remedy: string): Error => source.error(assignment, 'pattern-width', message, remedy);
  let data = '';
  /** The stretch of the data that numbers without a length have made. */
  let open: { start: number; end: number; radix: string; characters: string } | undefined;
  for (const { text, repeat, length, number } of piecesOf(assignment, reference, source)) {
    const piece =
      length === undefined ? text : number ? resize(text, length, number, alignRight) : text.slice(0, length);
    if (piece === undefined)
      throw misfit(`a number does not fit the length ${length}`, 'Correct the number, or its \\l.');
    source.check(assignment, 'stilData', data.length + piece.length * repeat);
    const start = open?.start ?? data.length;
    data += piece.repeat(repeat);
    if (number && length === undefined) open = { ...number, start, end: data.length };
  }
  if (!open) return data;

  const { start, end, radix, characters } = open;
  const name = quote(assignment.words[0].replaceAll('"', ''));
  const width = bitCount === undefined ? wanted : Math.ceil(bitCount / bitsPerCharacter(characters));
  if (width === undefined) {
    if (radix === 'h') return data;
    const remedy = 'Give the length after ScanIn or ScanOut, or with \\l.';
    throw misfit(`nothing says how many values the decimal number for ${name} stands for`, remedy);
  }
  source.check(assignment, 'stilData', width);
  const size = width - (data.length - (end - start));
  // Only the last digit of a hexadecimal number can have bits to spare, or leading zeros if it is aligned at the right.
  const isLoose = radix === 'h' && (end - start - size) * bitsPerCharacter(characters) >= 4;
  const fitted = resize(
    data.slice(start, end),
    size,
    isLoose && alignRight ? { radix: 'd', characters } : open,
    alignRight,
  );
  if (fitted !== undefined && (!isLoose || alignRight)) return data.slice(0, start) + fitted + data.slice(end);
  throw misfit(`${data.length} values for ${name}, which takes ${width}`, 'Check the number, and the declared length.');
}

/** A decimal number keeps its value. A hexadecimal one is cut at the end that is not aligned, and padded only at the left. */
function resize(
  text: string,
  size: number,
  { radix, characters }: NonNullable<Piece['number']>,
  alignRight?: boolean,
): string | undefined {
  const surplus = text.length - size;
  if (size < 0) return undefined;
  if (radix === 'h' && !alignRight) return surplus < 0 ? undefined : text.slice(0, size);
  if (surplus <= 0) return text.padStart(size, characters[0]);
  return radix === 'h' || text.startsWith(characters[0].repeat(surplus)) ? text.slice(surplus) : undefined;
}
