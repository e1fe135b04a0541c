// Tables as Tauforge writes them, with tabs, and as spreadsheets save them again.
import { quote } from '@core/diagnostics';
import { linesOf } from '@core/diagnostics/internal';
import { plainCell } from './faults.js';
import type { Word } from './words.js';

const SEPARATORS = ['\t', ';', ','];
/** A blank row, a comment, or the line that tells a spreadsheet the separator. A spreadsheet's `#N/A` is no comment. */
const NO_ROW = /^[\s,;"]*$|^\s*"?(#(?!(N\/A|NAME\?|(DIV\/0|VALUE|REF|NUM|NULL|SPILL)!)"?[\t,;])|sep=.?"?\s*$)/i;

/** A line that is neither blank, a comment nor a header. */
export interface Row extends Word {
  readonly cells: readonly Word[];
  /** Those of the header above it, in lower case. */
  readonly titles?: readonly string[];
}

/** Where the quotation that begins at `start` ends, if a separator or the end of the line follows it. */
function closingQuote(text: string, start: number, separator: string): number | undefined {
  let end = text.indexOf('"', start + 1);
  while (end > 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  const next = text.indexOf(separator, end);
  return end > 0 && text.slice(end + 1, next < 0 ? undefined : next).trim() === '' ? end : undefined;
}

/** The cells of a line, without their quotes and without the `'` that keeps one from being a formula. */
function splitCells({ text, location }: Word, separator: string): Word[] {
  const cells: Word[] = [];
  for (let start = 0; start <= text.length;) {
    while (separator !== ' ' && text[start] === ' ') start++;
    const close = text[start] === '"' ? closingQuote(text, start, separator) : undefined;
    const found = text.indexOf(separator, close ?? start);
    const end = found < 0 ? text.length : found;
    const cell = close === undefined ? text.slice(start, end) : text.slice(start + 1, close).replaceAll('""', '"');
    if (separator !== ' ' || cell !== '')
      cells.push({ text: plainCell(cell.trim()), location: { ...location, column: start + 1 } });
    start = end + 1;
  }
  return cells;
}

/** The rows of a table. Its header, if it has one, tells the separator of the rows that have that. */
export function* rowsOf(text: string, file: string, isHeader: (titles: readonly string[]) => boolean): Generator<Row> {
  let titles: string[] | undefined;
  let separators = SEPARATORS;
  for (const [whole, line] of linesOf(text)) {
    if (NO_ROW.test(whole)) continue;
    const location = { file, line, column: 1 };
    const separator = separators.find((each) => whole.includes(each)) ?? ' ';
    const cells = splitCells({ text: whole, location }, separator);
    const lowered = cells.map((cell) => cell.text.toLowerCase());
    if (isHeader(lowered))
      [titles, separators] = [lowered, separator === ' ' ? SEPARATORS : [separator, ...SEPARATORS]];
    else yield { text: whole, location, cells, titles };
  }
}

/** A row for a message. */
export function quoteRow({ text }: Row): string {
  return quote(text.replaceAll('\t', ' '));
}

/** The cell of a row under a title. Spreadsheets may leave out the empty cells at the end of a row. */
export function cellOf({ cells, titles, location }: Row, title: string): Word {
  return cells[titles?.indexOf(title) ?? -1] ?? { text: '', location };
}
