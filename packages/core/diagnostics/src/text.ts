const BLOCK_LENGTH = 2 ** 20;

/** Maps a text in blocks, because one `replace` cannot hold the matches of a large file. No block ends within a CRLF. */
export function mapBlocks(text: string, map: (block: string, offset: number) => string): string {
  const blocks: string[] = [];
  for (let start = 0; start < text.length;) {
    const lineEnd = text.slice(start + BLOCK_LENGTH, start + 2 * BLOCK_LENGTH).indexOf('\n');
    const end = start + BLOCK_LENGTH + lineEnd + 1;
    blocks.push(map(text.slice(start, end), start));
    start = end;
  }
  return blocks.join('');
}

/** The second pass is for the CR CR LF that converting twice leaves. `replace` would need ten times the memory. */
function withLineFeeds(block: string): string {
  return ['\r\n', '\r\n', '\r'].reduce((text, end) => text.split(end).join('\n'), block);
}

/** A text without a byte-order mark or the Ctrl-Z of DOS editors, and with `\n` for every line end. */
export function plainText(text: string): string {
  const bare = text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
  return bare.includes('\r') ? mapBlocks(bare, withLineFeeds) : bare;
}

/** The lines of a text that are not blank, one at a time, each with its number. */
export function* linesOf(text: string): Generator<readonly [text: string, line: number], undefined> {
  const plain = plainText(text);
  for (let start = 0, line = 1; start < plain.length; start++, line++) {
    if (plain.charCodeAt(start) === 10) continue;
    const end = plain.indexOf('\n', start);
    const whole = plain.slice(start, end < 0 ? undefined : end);
    if (whole.trimStart() !== '') yield [whole, line];
    start += whole.length;
  }
}
