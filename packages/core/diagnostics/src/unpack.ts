import { InputError } from './diagnostic.js';
import { checkFileSize, LIMITS, tooLarge } from './limits.js';

async function gunzip(bytes: Uint8Array, file: string): Promise<Uint8Array> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= LIMITS.fileBytes; size += chunks[chunks.length - 1].length) {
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
  throw tooLarge('fileBytes', { file });
}

/** The content of a gzip file, and any other file as it is. */
export async function unpack(bytes: Uint8Array, file: string): Promise<Uint8Array> {
  checkFileSize(bytes.length, file);
  let content = bytes;
  for (let layers = 1; content[0] === 0x1f && content[1] === 0x8b; layers++) {
    if (layers > LIMITS.gzipLayers) throw tooLarge('gzipLayers', { file });
    content = await gunzip(content, file);
  }
  return content;
}
