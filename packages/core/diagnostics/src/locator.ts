import type { SourceLocation } from './diagnostic.js';

const [LINE_FEED, RETURN] = [10, 13];
/** Marks at fixed steps need little memory however many lines there are. */
const STEP = 64;

/** Turns offsets in a text into lines and columns, so that a reader need keep only offsets while all goes well. */
export function locator(text: string, file: string): (offset: number) => SourceLocation {
  /** For each step so far, its line and its column. */
  let marks: Int32Array | undefined;
  let marked = 0;
  return (offset) => {
    marks ??= new Int32Array(2 * Math.ceil(text.length / STEP) + 2).fill(1, 0, 2);
    const end = Math.min(offset, text.length);
    const step = Math.min(marked, Math.floor(end / STEP));
    let line = marks[2 * step];
    let column = marks[2 * step + 1];
    for (let at = step * STEP; at < end;) {
      const code = text.charCodeAt(at++);
      if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at) !== LINE_FEED)) {
        line++;
        column = 1;
      } else column++;
      if (at % STEP > 0) continue;
      marked++;
      marks[2 * marked] = line;
      marks[2 * marked + 1] = column;
    }
    return { file, line, column };
  };
}
