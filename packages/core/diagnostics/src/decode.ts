import { InputError } from './diagnostic.js';
import { locator } from './locator.js';
import { quote } from './quote.js';
import { mapBlocks, plainText } from './text.js';
import { unpack } from './unpack.js';

const BYTES_SAMPLED = 4096;
const CONTROL = /[^\t-\r -\uffff]/;
const SAVE_AS_TEXT = 'Save it as plain text in UTF-8, with tabs between the columns of a table.';
const UNPACK = 'Unpack it first. Only gzip is read as it is.';

/** The first bytes, in hexadecimal, of files that are given in place of their text. */
const CONTAINERS: readonly (readonly [RegExp, what: string, remedy: string])[] = [
  [/^(fffe0000|0000feff)/, 'UTF-32 text', SAVE_AS_TEXT],
  [/^504b0304/, 'a ZIP archive, a spreadsheet or a document', 'Unpack it, or save it as plain text.'],
  [/^d0cf11e0/, 'a spreadsheet or a document', SAVE_AS_TEXT],
  [/^7b5c727466/, 'rich text', SAVE_AS_TEXT],
  [/^(425a683.31415926|fd377a585a00|28b52ffd|377abcaf271c)/, 'packed with bzip2, xz, Zstandard or 7-Zip', UNPACK],
];

function refuseContainer(bytes: Uint8Array, file: string): void {
  const start = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, '0')).join('');
  for (const [signature, what, remedy] of CONTAINERS) {
    if (signature.test(start))
      throw new InputError({ code: 'wrong-format', message: `the file is ${what}`, remedy, location: { file } });
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, BYTES_SAMPLED);
  const zeros = [0, 0];
  if (sample.includes(0)) sample.forEach((byte, index) => (zeros[index & 1] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** An editor can add a comment in its own code page to a file in UTF-8, whose names must stay as they are. */
function decodeLegacy(bytes: Uint8Array): string {
  const [utf8, text] = [new TextDecoder(), new TextDecoder('windows-1252').decode(bytes)];
  if (CONTROL.test(text.slice(0, -1))) return text;
  return mapBlocks(text, (block, offset) =>
    block.replace(/[\x80-\uffff]{2,}/g, (run, at: number) => {
      const decoded = utf8.decode(bytes.subarray(offset + at, offset + at + run.length));
      return decoded.includes('\ufffd') ? run : decoded;
    }),
  );
}

function decodeCharacters(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return decodeLegacy(bytes.subarray(marked ? 3 : 0));
  }
}

/**
 * The text of a file, however it was saved: gzip, UTF-8 or UTF-16 with or without a byte-order mark, or a legacy code
 * page (taken as Windows-1252). Every line end becomes `\n`. Throws an `InputError` for binary data, and
 * for a file that is past the limit on size.
 */
export async function decodeText(bytes: Uint8Array, file: string): Promise<string> {
  const plain = await unpack(bytes, file);
  refuseContainer(plain, file);
  const text = plainText(decodeCharacters(plain));
  const control = text.search(CONTROL);
  if (control < 0) return text;
  throw new InputError({
    code: 'wrong-format',
    message: `the file is not plain text: it has the control character ${quote(text[control])}`,
    remedy: 'Give a text file or a gzip of one. If this is text, remove the character.',
    location: locator(text, file)(control),
  });
}
