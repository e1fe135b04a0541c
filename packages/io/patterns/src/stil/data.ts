import { quote } from '@core/diagnostics';
import type { Source, Statement } from './parse.js';
import type { Reference } from './signals.js';

const ITEM = /\\r\s*(\d+)|\\l\s*(\d+)|\\([hdw])(\w*)|[^\s\\]+|\\.?/g;

/**
 * The waveform characters of an assignment, with repeats (`\r`), lengths (`\l`) and numbers (`\h`, `\d`) spelt out.
 * Numbers are cut or padded to `width` where that is known.
 */
export function expandData(
  assignment: Statement,
  { base, alignRight }: Reference,
  source: Source,
  width?: number,
): string {
  const { value } = assignment;
  if (value === undefined) throw source.syntax(assignment, `expected "=" after ${quote(assignment.words[0])}`);
  let [radix, characters] = [base?.[0][0].toLowerCase() ?? 'w', base?.[1] ?? ''];
  let [data, repeat]: [string, number] = ['', 1];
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
      else if (item.startsWith('\\'))
        throw source.error(
          assignment,
          'unsupported-stil',
          `${quote(item)} in vector data`,
          'Write the waveform characters out.',
        );
      let piece = list ?? item;
      source.check(assignment, 'stilData', data.length + Math.max(piece.length, length ?? 0) * Math.max(repeat, 1));
      if (radix !== 'w' && !/^[#%]+$/.test(piece)) {
        const digits = digitsOf(piece, radix, characters);
        if (digits === undefined)
          throw source.syntax(assignment, `${quote(piece)} is not a number of waveform characters`);
        const size = length ?? (width === undefined ? undefined : Math.max(width - data.length, 0));
        piece = digits;
        if (radix === 'd' && size !== undefined) piece = digits.padStart(size, characters[0]);
        else if (size !== undefined && digits.length - size < (length ? Infinity : 4))
          piece = alignRight ? digits.slice(Math.max(digits.length - size, 0)) : digits.slice(0, size);
      } else if (length !== undefined) piece = piece.slice(0, length);
      source.check(assignment, 'stilData', data.length + piece.length * repeat);
      data += piece.repeat(repeat);
      [repeat, length] = [1, undefined];
    }
  }
  return data;
}

/** Each character takes as many bits of the number as it needs to choose among `characters`. */
function digitsOf(number: string, radix: string, characters: string): string | undefined {
  if (characters.length < 2 || !(radix === 'h' ? /^[\da-f]+$/i : /^\d+$/).test(number)) return undefined;
  const size = Math.ceil(Math.log2(characters.length));
  const bits = radix === 'h' ? BigInt(`0x1${number}`).toString(2).slice(1) : BigInt(number).toString(2);
  const groups = bits.padStart(size * Math.ceil(bits.length / size), '0').match(new RegExp(`.{${size}}`, 'g')) ?? [];
  return groups.map((group) => characters.at(parseInt(group, 2)) ?? '?').join('');
}
