// JSON with typed arrays, which is the same on every version of Node.
const ARRAYS = { Uint8Array, Int32Array, Float32Array };
const CHARACTERS_AT_ONCE = 8192;

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let start = 0; start < byteLength; start += CHARACTERS_AT_ONCE)
    text += String.fromCharCode.apply(
      undefined,
      bytes.subarray(start, start + CHARACTERS_AT_ONCE) as unknown as number[],
    );
  return btoa(text);
}

export function encode(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => {
    if (!ArrayBuffer.isView(part)) return part;
    if (!Object.hasOwn(ARRAYS, part.constructor.name)) throw new TypeError(`a ${part.constructor.name} cannot be sent`);
    return { $array: part.constructor.name, bytes: toBase64(part) };
  });
}

export function decode(text: string): unknown {
  return JSON.parse(text, (_, part: unknown) => {
    if (typeof part !== 'object' || part === null || !('$array' in part)) return part;
    const { $array, bytes } = part as { $array: keyof typeof ARRAYS; bytes: string };
    const binary = atob(bytes);
    const array = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index++) array[index] = binary.charCodeAt(index);
    return new ARRAYS[$array](array.buffer);
  });
}

export async function digest(text: string): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
  return Array.from(hash.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
