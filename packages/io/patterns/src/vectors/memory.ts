// The files that Verilog's $readmemb loads into a testbench: a binary word for each vector.
import type { Circuit } from '@core/design';
import { InputError, quote, type DiagnosticCode } from '@core/diagnostics';
import { locator, plainText } from '@core/diagnostics/internal';
import { readRows, type ReadAtalantaPatterns } from '../rows.js';
import { errorAt, noPatterns, type Word } from '../words.js';
import { checkSize, countVectors } from './size.js';

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const TOKEN = new RegExp(`${COMMENT.source}|[^\\s/]+|/`, 'g');
/** A comment, an address or an underscore. */
const OWN_SYNTAX = /^\s?(?:\/[/*]|@[\da-f])|^[01xz?](?:\/[/*]|_[01xz?])/i;

/** Whether a text has syntax that rows of bits lack, or is a `.mem` file that begins with a word on a line of its own. */
export function isMemoryFile(text: string, file: string): boolean {
  const next = text.search(/[^\s01xz?]/i);
  if (next >= 0) return OWN_SYNTAX.test(text.slice(Math.max(next - 1, 0), next + 2));
  return /\.memb?(\.gz)?$/i.test(file) && /^\S+[^\S\r\n]*(?:[\r\n]|$)/.test(text.trimStart());
}

/** The words in the order of their addresses. */
function wordsOfMemory(text: string, file: string): Word[] {
  const locate = locator(text, file);
  const error = (offset: number, code: DiagnosticCode, message: string, remedy: string): InputError =>
    new InputError({ code, message, remedy, location: locate(offset) });
  const offsets = new Map<number, number>();
  checkSize(countVectors(text.replace(COMMENT, ' '), /(?<!\S)[^\s@]/g), 0, { file });
  let address = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('/*') && !token.slice(2).endsWith('*/'))
      throw error(index, 'syntax', 'the comment never ends', 'Close it with */.');
    if (/^\/[/*]/.test(token)) continue;
    if (token.startsWith('@')) {
      address = /^@[\da-f][\da-f_]*$/i.test(token) ? parseInt(token.slice(1).replaceAll('_', ''), 16) : NaN;
      if (Number.isSafeInteger(address)) continue;
      throw error(index, 'syntax', `${quote(token)} is not an address`, 'Write it in hexadecimal, as in @1f.');
    }
    const bad = token.search(/[^01xz?_]/i);
    if (bad >= 0) {
      const remedy = 'Use 0, 1, x and z, as for $readmemb. The words of $readmemh are not read.';
      throw error(index + bad, 'pattern-value', `${quote(token[bad])} is not a logic value`, remedy);
    }
    offsets.set(address++, index);
  }
  const word = /[^\s/]+/y;
  return [...offsets]
    .sort(([a], [b]) => a - b)
    .map(([own, offset], place, all) => {
      if (place > 0 && own > all[place - 1][0] + 1) {
        const message = `no word has the address @${(all[place - 1][0] + 1).toString(16)}`;
        throw error(offset, 'syntax', message, 'Give the vectors addresses that follow each other.');
      }
      word.lastIndex = offset;
      const bits = (word.exec(text)?.[0] ?? '').replaceAll('_', '').replace(/[z?]/gi, 'X');
      return { text: bits, location: { line: 1, column: 1, ...locate(offset) } };
    });
}

/** Each word is a row of bits: a stimulus, and perhaps its response straight after it. Throws a located `InputError`. */
export function readMemoryFile(
  text: string,
  file: string,
  circuit: Circuit,
  scan: 'full' | 'none',
): ReadAtalantaPatterns {
  const { inputs, outputs, flipFlops } = circuit.netlist;
  const words = wordsOfMemory(plainText(text), file);
  if (words.length === 0) throw noPatterns(file);
  const state = scan === 'full' ? flipFlops.length : 0;
  const [stimulus, { length }] = [inputs.length + state, words[0].text];
  checkSize(words.length, stimulus + outputs.length + state, words[0].location);
  const rows = words.map((word) => {
    if (word.text.length !== length) {
      const message = `this word has ${word.text.length} bits, and the first has ${length}`;
      throw errorAt(word, 'pattern-width', message, 'Write each vector as one word, with its leading zeros.');
    }
    if (length <= stimulus) return [word];
    if (length === stimulus + outputs.length || length === stimulus + outputs.length + state)
      return [word.text.slice(0, stimulus), word.text.slice(stimulus)].map((part) => ({ ...word, text: part }));
    const message = `${length} bits for ${stimulus} inputs${state > 0 ? ' and scanned flip-flops' : ''} and ${outputs.length} outputs`;
    const remedy = 'Check that the vectors were made for this design. If they are one sequence, pass --scan none.';
    throw errorAt(word, 'pattern-width', message, remedy);
  });
  return readRows({ inputs: [], outputs: [], rows }, circuit, scan);
}
