type Piece = string | Uint8Array;

export function isGzipName(path: string): boolean {
  return /\.gz$/i.test(path);
}

/** Takes the pieces one at a time, so that only the compressed bytes are held. */
export async function gzip(pieces: Iterable<Piece> | AsyncIterable<Piece>): Promise<Uint8Array> {
  const { readable, writable } = new CompressionStream('gzip');
  const [writer, encoder] = [writable.getWriter(), new TextEncoder()];
  const feed = async (): Promise<void> => {
    for await (const piece of pieces)
      await writer.write(typeof piece === 'string' ? encoder.encode(piece) : (piece as Uint8Array<ArrayBuffer>));
    await writer.close();
  };
  const [compressed] = await Promise.all([new Response(readable).arrayBuffer(), feed()]);
  return new Uint8Array(compressed);
}
