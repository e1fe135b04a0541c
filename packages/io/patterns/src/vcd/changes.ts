import { quote } from '@core/diagnostics';
import type { Bit, Header } from './header.js';
import { SAVED_IN_FULL, type Tokens } from './tokens.js';

/** Verilog's four values, and those of VHDL's `std_logic`. */
const VALUES = /^[01xzuwlh-]+$/i;
const LEVELS: Readonly<Record<string, string | undefined>> = { 0: '0', 1: '1', l: '0', L: '0', h: '1', H: '1' };
const BRACKETS = new Set(['$dumpvars', '$dumpall', '$dumpon', '$dumpoff', '$end']);

/** A short value is extended with zeros, unless it begins with an unknown. */
function bitOf(value: string, position: number): string {
  if (position < value.length) return LEVELS[value[value.length - 1 - position]] ?? 'X';
  return LEVELS[value[0]] === undefined ? 'X' : '0';
}

/** The values of `bits`, as `0`, `1` and `X`, after each time at which one is dumped. */
export function* readChanges(tokens: Tokens, { widths }: Header, bits: readonly Bit[]): Generator<string, void> {
  const readers = new Map<string, number[]>();
  bits.forEach(({ code }, index) => readers.get(code)?.push(index) ?? readers.set(code, [index]));
  const values = bits.map(() => 'X');
  let [time, changed] = [-1n, false];
  for (let word = tokens.next(); word !== undefined; word = tokens.next()) {
    const { offset } = tokens;
    if (word.startsWith('$')) {
      if (!BRACKETS.has(word)) tokens.untilEnd(word);
    } else if (word.startsWith('#')) {
      if (!/^#\d+$/.test(word)) throw tokens.error('syntax', `${quote(word)} is not a time`, 'Give a whole number.');
      const next = BigInt(word.slice(1));
      if (next < time) throw tokens.error('syntax', `time goes back from ${time} to ${next}`, 'Give one dump a file.');
      if (next > time && changed) yield values.join('');
      changed &&= next === time;
      time = next;
    } else {
      const isVector = /^[brs]/i.test(word);
      const [value, code] = isVector ? [word.slice(1), tokens.next()] : [word[0], word.slice(1) || tokens.next()];
      const isLogic = !/^[rs]/i.test(word);
      if (code === undefined) throw tokens.error('syntax', `${quote(word)} names no variable`, SAVED_IN_FULL);
      const [width, indices] = [widths.get(code), readers.get(code)];
      if (isLogic ? !VALUES.test(value) : indices)
        throw tokens.error('pattern-value', `${quote(word)} is not a logic value`, 'Use 0, 1, x or z.', offset);
      if (width === undefined)
        throw tokens.error('unknown-signal', `no $var declares the code ${quote(code)}`, SAVED_IN_FULL, offset);
      if (!indices) continue;
      if (value.length > width) {
        const message = `${value.length} values for a variable of width ${width}`;
        throw tokens.error('pattern-width', message, 'Correct the value or its $var.', offset);
      }
      for (const index of indices) values[index] = bitOf(value, bits[index].position);
      changed = true;
    }
  }
  if (changed) yield values.join('');
}
