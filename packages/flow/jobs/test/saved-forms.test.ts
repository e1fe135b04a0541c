import { gzipSync } from 'node:zlib';
import { decodeText } from '@core/diagnostics';
import { describe, expect, test } from 'vitest';
import { READERS } from './readers.js';

const swapCase = (word) => word.replace(/./g, (each) => (each < 'a' ? each.toLowerCase() : each.toUpperCase()));
const utf16 = (text) => Buffer.from(text, 'utf16le');
const crlf = (text) => text.replaceAll('\n', '\r\n');
const table = (text, row) => text.replace(/^.+$/gm, (line) => row(line.split('\t')));
const csv = (separator) => (cells) =>
  cells.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator);

/** A string goes straight to the reader, as `readFileSync` would leave it. Bytes go through the decoder. */
const FORMS = {
  'a byte-order mark and CRLF, undecoded': ({ sample }) => `\ufeff${crlf(sample)}`,
  'CR, undecoded': ({ sample }) => sample.replaceAll('\n', '\r'),
  'CRLF twice over': ({ sample }) => Buffer.from(crlf(crlf(sample))),
  'UTF-8 with a mark, and Ctrl-Z': ({ sample }) => Buffer.from(`\ufeff${sample}\x1a`),
  'UTF-16LE': ({ sample }) => utf16(`\ufeff${crlf(sample)}`),
  'unmarked UTF-16BE': ({ sample }) => utf16(sample).swap16(),
  'gzip twice over': ({ sample }) => gzipSync(gzipSync(sample)),
  'a legacy code page': ({ sample, comment }) =>
    comment && Buffer.from(`${comment} café \x85\xa0\x95\\.\n${sample}`, 'latin1'),
  tabs: ({ sample, isTable }) => !isTable && sample.replace(/(?<![ =]|data|arrival|Any) (?!time)/g, '\t'),
  'blank lines': ({ sample }) => `\n \n${sample.replace(/(?<!\\)\n/g, '\n\n\t\n')}`,
  'spaces around lines': ({ sample }) => sample.replace(/^/gm, ' ').replace(/(?<!\\)$/gm, ' '),
  'no final newline': ({ sample }) => sample.trimEnd(),
  'the other letter case': ({ sample, anyCase }) => anyCase && sample.replace(anyCase, swapCase),
  'quoted cells': ({ sample, isTable }) => isTable && table(sample, (cells) => `"${cells.join('"\t"')}"`),
  commas: ({ sample, isTable }) => isTable && `${table(sample, csv(','))},,,\n`,
  semicolons: ({ sample, isTable }) => isTable && `sep=;\n${table(sample, csv(';'))}`,
  'columns in another order': ({ sample, isTable }) =>
    isTable && table(sample, (cells) => csv(',')(['', ...cells.reverse()])),
};

/** Without the places, which move. */
const contentOf = (result) =>
  JSON.stringify(result, (key, value) => {
    if (key === 'location') return undefined;
    return value instanceof Map || value instanceof Set ? [...value] : value;
  });

describe.each(Object.entries(READERS).filter(([, { isBinary }]) => !isBinary))('%s', (_, reader) => {
  const forms = Object.entries(FORMS).map(([name, save]) => [name, save(reader)]);
  test.each(forms.filter(([, saved]) => saved))('reads the same with %s', async (_, saved) => {
    const file = 'my désigns/sample.txt';
    const text = typeof saved === 'string' ? saved : await decodeText(saved, file);
    expect(contentOf(await reader.read(text, file))).toBe(contentOf(await reader.read(reader.sample, 'sample.txt')));
  });
});
