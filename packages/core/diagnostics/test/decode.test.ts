import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeText } from '../src/index.js';

const text = '# café\nINPUT(a)\n';
const utf16 = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', utf16(`\ufeff${text}`)],
  ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
  ['unmarked UTF-16LE', utf16(text)],
  ['unmarked UTF-16BE', utf16(text).swap16()],
  ['a legacy code page', Buffer.from(text, 'latin1')],
  ['CRLF and Ctrl-Z', Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`)],
  ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['gzip of UTF-16', gzipSync(utf16(text))],
  ['gzip in two members', Buffer.concat([gzipSync(text.slice(0, 4)), gzipSync(text.slice(4))])],
])('decodes %s', async (_, bytes) => {
  expect(await decodeText(bytes, 'f')).toBe(text);
});

test('a comment in a legacy code page leaves the names of a UTF-8 file as they are', async () => {
  const bytes = Buffer.concat([Buffer.from('# größe\n', 'latin1'), Buffer.from('INPUT(größe)')]);
  expect(await decodeText(bytes, 'f')).toBe('# größe\nINPUT(größe)');
});

test('line ends are the same throughout a large file', async () => {
  const lines = 'abc\n'.repeat(600_000);
  expect((await decodeText(Buffer.from(lines.replaceAll('\n', '\r\n')), 'f')) === lines).toBe(true);
});

test.each([
  ['UTF-32', '\xff\xfe\0\0a\0\0\0'],
  ['spreadsheet', 'PK\x03\x04'],
  ['xz', '\xfd7zXZ\0'],
])('says that a file is %s', async (kind, start) => {
  await expect(decodeText(Buffer.from(start, 'latin1'), 'f')).rejects.toThrow(kind);
});

test.each([
  ['a program', Buffer.from('\x7fELF\x02\x01\x01\0\0\0'), 'wrong-format'],
  ['zeros', Buffer.alloc(64), 'wrong-format'],
  ['gzip that is cut short', gzipSync(text).subarray(0, -12), 'damaged-file'],
  [
    'gzip with a wrong checksum',
    gzipSync(text).map((byte, i, all) => (i === all.length - 6 ? ~byte : byte)),
    'damaged-file',
  ],
])('refuses %s', async (_, bytes, code) => {
  await expect(decodeText(bytes, 'f')).rejects.toMatchObject({ diagnostic: { code, location: { file: 'f' } } });
});
