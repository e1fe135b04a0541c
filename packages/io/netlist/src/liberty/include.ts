// `include_file` is resolved in the text, which cells, delays and synthesis each read for themselves. A comment before
// each stretch of the result says where that stretch comes from, so that their messages still name the user's files.
import { InputError, type SourceLocation } from '@core/diagnostics';
import { LIMITS, locator, plainText, tooLarge } from '@core/diagnostics/internal';
import { loadIncluded, type Include } from '../include.js';
import type { SourceFile } from '../verilog/sources.js';

const MARK = '/*tauforge:from ';
const ORIGIN = /(\d{1,9}) (\d{1,9}) ((?:[^\s%]|%25|%20|%2F|%0A)*) \*\//y;
const LANDMARK = /\/[*/]|"|(?<![^\s;{}/])include_file(?=\s*\()/g;
const ARGUMENT = /\s*\(\s*(?:"([^"\n]+)"|([^\s"()]+))\s*\)/y;

const markOf = ({ file, line = 1, column = 1 }: SourceLocation): string =>
  `${MARK}${line} ${column} ${file.replace(/[% /\n]/g, encodeURIComponent).replace(/\s/g, '%20')} */`;

/** The place of an offset in a library's text, or in the file that was included there. */
export function locateInLibrary(text: string, file: string, offset: number): SourceLocation {
  const start = text.lastIndexOf(MARK, offset);
  ORIGIN.lastIndex = start + MARK.length;
  const origin = start < 0 ? null : ORIGIN.exec(text);
  if (!origin) return locator(text, file)(offset);
  const { line = 1, column = 1 } = locator(text.slice(ORIGIN.lastIndex), file)(Math.max(0, offset - ORIGIN.lastIndex));
  return {
    file: decodeURIComponent(origin[3]),
    line: Number(origin[1]) + line - 1,
    column: line === 1 ? Number(origin[2]) + column - 1 : column,
  };
}

/** The offset after the comment or the string whose opening ends at `from`, or −1 if it never ends. */
function endOf(text: string, opening: string, from: number): number {
  const close = opening === '/*' ? '*/' : opening === '//' ? '\n' : '"';
  let end = text.indexOf(close, from);
  while (close === '"' && end > 0 && text[end - 1] === '\\') end = text.indexOf(close, end + 1);
  if (end >= 0) return end + close.length;
  return opening === '//' ? text.length : -1;
}

/** The text of a Liberty library, with that of each included file in place of its `include_file`. */
export async function withIncludedFiles(library: SourceFile, include: Include): Promise<string> {
  if (!library.text.includes('include_file')) return library.text;
  const parts: string[] = [];
  let [includes, characters] = [0, library.text.length];
  const expand = async ({ file, text: saved }: SourceFile, depth: number): Promise<void> => {
    const text = plainText(saved);
    const locate = locator(text, file);
    const mistake = (message: string, remedy: string, offset: number): InputError =>
      new InputError({ code: 'syntax', message, remedy, location: locate(offset) });
    let [start, offset] = [0, 0];
    const flush = (end: number): number => parts.push(markOf(locate(start)), text.slice(start, end), '\n');
    for (let found; (LANDMARK.lastIndex = offset), (found = LANDMARK.exec(text));) {
      const [{ index }, [word]] = [found, found];
      if (word !== 'include_file') {
        offset = endOf(text, word, index + word.length);
        if (offset >= 0) continue;
        throw mistake(`this ${word === '"' ? 'string' : 'comment'} never ends`, 'Close it in the same file.', index);
      }
      ARGUMENT.lastIndex = index + word.length;
      const argument = ARGUMENT.exec(text);
      if (!argument) throw mistake('"include_file" needs one file name', 'Write include_file (cells.lib);', index);
      flush(index);
      start = offset = ARGUMENT.lastIndex;
      if (depth >= LIMITS.expansionDepth) throw tooLarge('expansionDepth', locate(index));
      if (++includes > LIMITS.includes) throw tooLarge('includes', locate(index));
      const included = await loadIncluded(include, argument.at(1) ?? argument[2], file, () => locate(index));
      characters += included.text.length;
      if (characters > LIMITS.fileBytes) throw tooLarge('fileBytes', locate(index));
      await expand(included, depth + 1);
    }
    flush(text.length);
    // Nothing follows the library itself, whose end would otherwise be told a line too late.
    if (depth === 0) parts.pop();
  };
  await expand(library, 0);
  return parts.join('');
}
