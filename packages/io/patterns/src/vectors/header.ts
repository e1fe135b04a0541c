// Finds the header of a table of vectors, and the signals of its columns.
import type { Circuit } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import { bidirectionalNames } from '../columns.js';
import { rowsOf, type Row } from '../table.js';
import { errorAt, type Word } from '../words.js';
import type { Cells } from './cells.js';
import { titleFinder, type Bit } from './titles.js';

/** Columns that count or explain the rows, unless a port has that name. */
const NOTES = /^(|#|no\.?|index|row|step|cycle|time|test|pattern|vector|comments?|notes?|description|unnamed: \d+)$/i;
/** Titles and notes may stand above the header. */
const ROWS_SEARCHED = 20;
/** Bits, a numbered row, or Atalanta's list of names. */
const END_OF_SEARCH = /^[\s"01,;]*$|^\s*\d+\s*:|^\s*\*\s*primary/i;

export interface Column {
  readonly index: number;
  readonly title: Word;
  readonly bits: readonly Bit[];
}

/** The row that names the most signals, among those before the first row of bits. */
export function findHeader(text: string, file: string, circuit: Circuit): Row | undefined {
  let find: ReturnType<typeof titleFinder> | undefined;
  let [header, most, searched]: [Row | undefined, number, number] = [undefined, 0, 0];
  for (const row of rowsOf(text, file, () => false)) {
    const code = row.text.split('#', 1)[0];
    if (searched++ === ROWS_SEARCHED || END_OF_SEARCH.test(code)) break;
    if (/^\s*(\*|\/\/)/.test(code)) continue;
    const named = row.cells.filter((cell) => (find ??= titleFinder(circuit))(cell.text));
    // Ports may have names that are also bits, such as 10 or x1.
    const isHeader = named.some((cell) => /[^01]/.test(cell.text));
    if (/^[\s"01Xx,;]*$/.test(code) && !(isHeader && named.length === row.cells.length)) break;
    if (isHeader && named.length > most) [header, most] = [row, named.length];
  }
  return header;
}

export function isVectorTable(text: string, circuit: Circuit): boolean {
  return findHeader(text, '', circuit) !== undefined;
}

/** A column of bits under an unknown title is a mistake. Any other is taken for notes. */
function skipColumn(title: Word, { texts }: Cells, design: string): Diagnostic {
  const message = `${quote(title.text)} is not a port or a flip-flop of ${design}`;
  const remedy = 'Correct the title, or call the column "comment".';
  if (/^[01XZLH]+$/i.test(texts.join(''))) throw errorAt(title, 'unknown-signal', message, remedy);
  const { location } = title;
  return {
    severity: 'warning',
    code: 'column-skipped',
    message: `${message}, so its column is skipped`,
    remedy,
    location,
  };
}

export function columnsOf({ cells }: Row, circuit: Circuit): Column[] {
  const find = titleFinder(circuit);
  const seen = new Set<string>();
  const columns = cells.flatMap((title, index) => {
    const bits = find(title.text);
    if (!bits) return [];
    for (const { role, name } of bits) {
      if (role !== 'output' && seen.has(`${role} ${name}`))
        throw errorAt(title, 'duplicate-signal', `${quote(name)} is listed twice`, 'Remove one, with its values.');
      seen.add(`${role} ${name}`);
    }
    return [{ index, title, bits }];
  });
  // Beside the columns of what the tester drives, that of a bidirectional pin holds what is expected.
  const pads = bidirectionalNames(circuit);
  const inTable = (bit: Bit): Bit =>
    bit.role === 'pad' && seen.has(`input ${pads.get(bit.name)?.value}`) ? { ...bit, role: 'output' } : bit;
  return columns.map((column) => ({ ...column, bits: column.bits.map(inTable) }));
}

/** A warning for each column that names no signal, and is not known to hold notes. */
export function skippedColumns(
  header: Row,
  columns: readonly Column[],
  body: readonly Cells[],
  design: string,
): Diagnostic[] {
  const named = new Set(columns.map(({ index }) => index));
  return header.cells.flatMap((title, index) =>
    named.has(index) || NOTES.test(title.text) ? [] : [skipColumn(title, body[index], design)],
  );
}
