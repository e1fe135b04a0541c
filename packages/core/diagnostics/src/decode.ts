import { InputError } from './diagnostic.js';
import { locator } from './locator.js';
import { quote } from './quote.js';

/** Just under the longest string that JavaScript engines can hold. */
const MAX_TEXT_BYTES = 500 * 2 ** 20;
const BYTES_SAMPLED = 4096;

function tooLarge(file: string): InputError {
  return new InputError({
    code: 'too-large',
    message: `the file holds more than ${MAX_TEXT_BYTES / 2 ** 20} MB of text`,
    remedy: 'Split it into smaller parts.',
    location: { file },
  });
}

async function gunzip(bytes: Uint8Array, file: string): Promise<Uint8Array> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= MAX_TEXT_BYTES; size += chunks[chunks.length - 1].length) {
    const { value } = await reader.read().catch(() => {
      throw new InputError({
        code: 'damaged-file',
        message: 'the gzip data is damaged or cut short',
        remedy: 'Copy or compress the file again.',
        location: { file },
      });
    });
    if (!value) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
  }
  await reader.cancel();
  throw tooLarge(file);
}

/** The content of a gzip file, and any other file as it is. */
export async function unpack(bytes: Uint8Array, file: string): Promise<Uint8Array> {
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes, file) : bytes;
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

function decodeCharacters(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder('windows-1252').decode(bytes.subarray(marked ? 3 : 0));
  }
}

/**
 * The text of a file, however it was saved: gzip, UTF-8 or UTF-16 with or without a byte-order mark, or a legacy code
 * page (taken as Windows-1252). Every line end becomes `\n`. Throws an `InputError` for binary data.
 */
export async function decodeText(bytes: Uint8Array, file: string): Promise<string> {
  const plain = await unpack(bytes, file);
  if (plain.length > MAX_TEXT_BYTES) throw tooLarge(file);
  let text = decodeCharacters(plain);
  if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
  // DOS editors end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  const control = text.search(/[^\t-\r -\uffff]/);
  if (control < 0) return text;
  throw new InputError({
    code: 'wrong-format',
    message: `the file is not plain text: it has the control character ${quote(text[control])}`,
    remedy: 'Give a text file or a gzip of one. If this is text, remove the character.',
    location: locator(text, file)(control),
  });
}
