import { refuseContainer, refuseDatabase } from './binary-files.js';
import { InputError } from './diagnostic.js';
import { locator } from './locator.js';
import { quote } from './quote.js';
import { mapBlocks, plainText } from './text.js';
import { unpack } from './unpack.js';

const BYTES_SAMPLED = 4096;
const CONTROL = /[^\t-\r -\uffff]/;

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
  refuseDatabase(file);
  throw new InputError({
    code: 'wrong-format',
    message: `the file is not plain text: it has the control character ${quote(text[control])}`,
    remedy: 'Give a text file or a gzip of one. If this is text, remove the character.',
    location: locator(text, file)(control),
  });
}
