// The values in one column of a table. A spreadsheet takes a word of bits for a number, so it drops the leading zeros.
import { quote } from '@core/diagnostics';
import { errorAt, type Word } from '../words.js';

export interface Cells {
  readonly texts: readonly string[];
  /** The cell of a row, with its place. */
  wordAt(row: number): Word;
}

const WORDS = new Map([
  ['TRUE', '1'],
  ['FALSE', '0'],
]);
const BITS = /^[01XZNLHP?-]+$/;
const PREFIXED = /^(?:0|\d*')([BXHD])([\dA-FXZ?]+)$/;
const AS_TEXT = 'Format the column as text and write every bit, or begin each number with 0b, 0d or 0x.';

/** Without what keeps a spreadsheet from reading a number, and without the fraction that it may add to one. */
function bare(text: string): string {
  if (BITS.test(text)) return text;
  const plain = text
    .toUpperCase()
    .replace(/^="(.*)"$|^'(?=[01XZ]+$)/, '$1')
    .replace(/(?<=^\d+)(?:[.,]0{1,2}|(?:[.,]0*)?E\+0+)$/, '')
    .replace(/[_\s]/g, '');
  return WORDS.get(plain) ?? plain;
}

/** Nothing if the digits are not of that radix. */
function bitsOfNumber(digits: string, radix: string): string | undefined {
  if (radix === 'B') return /^[01XZ?]+$/.test(digits) ? digits : undefined;
  if (radix === 'D') return /^\d+$/.test(digits) ? BigInt(digits).toString(2) : undefined;
  return digits.replace(/./g, (digit) =>
    /[XZ?]/.test(digit) ? digit.repeat(4) : parseInt(digit, 16).toString(2).padStart(4, '0'),
  );
}

/** Whether the plain numbers of a bus are binary or decimal. Throws an `InputError` if they could be either. */
function radixOf(cells: Cells, texts: readonly string[], width: number, title: string): 'B' | 'D' {
  const numbers = texts.filter((text) => /^\d+$/.test(text));
  const isBinary = (text: string): boolean =>
    /^[01]+$/.test(text) && text.length > 1 && (text.startsWith('0') || Number(text) >= 2 ** width);
  const decimal = numbers.find((text) => /[2-9]/.test(text));
  const binary = numbers.find((text) => text.length <= width && isBinary(text));
  const open = decimal === undefined ? numbers.find((text) => text.length > 1) : undefined;
  if (decimal !== undefined && binary !== undefined) {
    const message = `the column ${quote(title)} has both the decimal ${quote(decimal)} and the binary ${quote(binary)}`;
    throw errorAt(cells.wordAt(texts.indexOf(decimal)), 'pattern-value', message, AS_TEXT);
  }
  if (open !== undefined && binary === undefined && open.length <= width) {
    const message = `${quote(open)} in the column ${quote(title)} may be decimal, or binary without its leading zeros`;
    throw errorAt(cells.wordAt(texts.indexOf(open)), 'pattern-value', message, AS_TEXT);
  }
  return decimal === undefined ? 'B' : 'D';
}

/**
 * On a bus of three bits, `0x1` is either those bits or a hexadecimal number. The other cells of the column tell which, and
 * an `InputError` says so if they do not.
 */
function isHexadecimal(cells: Cells, texts: readonly string[], width: number, title: string): boolean {
  const isWord = (text: string): boolean => text.length === width && BITS.test(text);
  const isBoth = (text: string): boolean => isWord(text) && /^0X[01]+$/.test(text) && parseInt(text, 16) < 2 ** width;
  const open = texts.findIndex(isBoth);
  if (open < 0) return false;
  const hasNumber = texts.some((text) => text.startsWith('0X') && !isWord(text));
  if (hasNumber !== texts.some((text) => isWord(text) && !isBoth(text) && /[01]/.test(text))) return hasNumber;
  const message = `${quote(cells.texts[open])} in the column ${quote(title)} may be bits, or a hexadecimal number`;
  throw errorAt(
    cells.wordAt(open),
    'pattern-value',
    message,
    "Begin bits with 0b, and a hexadecimal number with its width and 'h.",
  );
}

/**
 * For each cell of a column, `width` of the characters `0 1 X Z N L H P ? -`. An empty cell is unknown if `mayBeEmpty`.
 * Throws a located `InputError`.
 */
export function columnValues(cells: Cells, width: number, title: string, mayBeEmpty: boolean): string[] {
  const texts = cells.texts.map(bare);
  const radix = width > 1 ? radixOf(cells, texts, width, title) : 'B';
  const isHex = width > 2 && isHexadecimal(cells, texts, width, title);
  return texts.map((text, row) => {
    if (text.length === width && BITS.test(text) && !(isHex && text.startsWith('0X'))) return text;
    if (text === '' && !mayBeEmpty)
      throw errorAt(cells.wordAt(row), 'pattern-width', `the row has no value for ${quote(title)}`, 'Write 0, 1 or X.');
    if (/^[XZN?-]?$/.test(text)) return (text || 'X').repeat(width);
    const [, own = radix, digits = text] = PREFIXED.exec(text) ?? [];
    const bits = digits === text && BITS.test(text) && /\D/.test(text) ? text : bitsOfNumber(digits, own);
    if (bits === undefined) {
      const remedy = width > 1 ? AS_TEXT : 'Use 0, 1 or X.';
      throw errorAt(
        cells.wordAt(row),
        'pattern-value',
        `${quote(cells.texts[row])} is not a value of ${quote(title)}`,
        remedy,
      );
    }
    // Only a number may lack leading zeros, or have spare ones.
    const isNumber = digits !== text || (width > 1 && /^\d+$/.test(text));
    const surplus = bits.length - width;
    if (isNumber && surplus <= 0) return bits.padStart(width, /^[01]/.test(bits) ? '0' : bits[0]);
    if (digits !== text && !bits.slice(0, surplus).includes('1')) return bits.slice(surplus);
    const message = `${quote(cells.texts[row])} does not fit the ${width > 1 ? `${width} bits` : 'one bit'} of ${quote(title)}`;
    throw errorAt(cells.wordAt(row), 'pattern-width', message, 'Check that the vectors were made for this design.');
  });
}
