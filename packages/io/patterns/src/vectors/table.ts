// Vectors in a table, as CSV or TSV, under a header that names the ports.
import type { Circuit } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import type { Cycle, TestSet } from '@core/patterns';
import { bidirectionalNames } from '../columns.js';
import { stateNotLoaded } from '../rows.js';
import { rowsOf, type Row } from '../table.js';
import { errorAt, noPatterns, type Word } from '../words.js';
import { columnValues } from './cells.js';
import { checkSize, countVectors } from './size.js';
import { titleFinder, type Bit } from './titles.js';
import { withUnlistedInputs, type IdleInputs } from './unlisted.js';

/** Columns that count or explain the rows, unless a port has that name. */
const NOTES = /^(|#|no\.?|index|row|step|cycle|time|test|pattern|vector|comments?|notes?|description|unnamed: \d+)$/i;
/** Titles and notes may stand above the header. */
const ROWS_SEARCHED = 20;
/** Bits, a numbered row, or Atalanta's list of names. */
const END_OF_SEARCH = /^[\s"01,;]*$|^\s*\d+\s*:|^\s*\*\s*primary/i;

type List = 'inputs' | 'outputs' | 'scan';

const LEVELS = { 0: '0', 1: '1', L: '0', H: '1' };
/** What the characters of a column give to each list of a test. Any other character is unknown there. */
const MEANINGS: Readonly<Record<Bit['role'], Partial<Record<List, Partial<Record<string, string>>>>>> = {
  input: { inputs: { ...LEVELS, P: '1' } },
  state: { scan: LEVELS },
  output: { outputs: LEVELS },
  pad: { inputs: { 0: '0', 1: '1', P: '1' }, outputs: { L: '0', H: '1' } },
};

interface Column {
  readonly index: number;
  readonly title: Word;
  readonly bits: readonly Bit[];
}

/** The row that names the most signals, among those before the first row of bits. */
function findHeader(text: string, file: string, circuit: Circuit): Row | undefined {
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
function skipColumn(title: Word, index: number, rows: readonly Row[], design: string): Diagnostic {
  const message = `${quote(title.text)} is not a port or a flip-flop of ${design}`;
  const remedy = 'Correct the title, or call the column "comment".';
  if (
    rows.every(({ cells }) => /^[01XZLH]*$/i.test(cells.at(index)?.text ?? '')) &&
    rows.some(({ cells }) => cells.at(index)?.text)
  )
    throw errorAt(title, 'unknown-signal', message, remedy);
  const { location } = title;
  return {
    severity: 'warning',
    code: 'column-skipped',
    message: `${message}, so its column is skipped`,
    remedy,
    location,
  };
}

function columnsOf({ cells }: Row, circuit: Circuit): Column[] {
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

function bodyOf(text: string, file: string, header: Row): Row[] {
  const titles = header.cells.map((cell) => cell.text.toLowerCase());
  const isHeader = (own: readonly string[]): boolean => titles.every((title, index) => title === (own[index] ?? ''));
  const rows = [...rowsOf(text, file, isHeader)].filter((row) => row.titles && !/^\s*"?\/\//.test(row.text));
  for (const row of rows) {
    const { cells } = row;
    if (/^[-\s,;"]*$/.test(row.text))
      throw errorAt(row, 'pattern-value', 'this row has only dashes', 'Remove it, or write X for unknown values.');
    const extra = cells.slice(titles.length).find((cell) => cell.text !== '');
    if (extra && !extra.text.startsWith('#'))
      throw errorAt(extra, 'pattern-width', `${quote(extra.text)} is under no title`, 'Give each column a title.');
  }
  return rows;
}

/** For one list of a test: its signals in the netlist's order, and their values in each row. */
function listOf(
  list: List,
  columns: readonly Column[],
  values: readonly string[][],
  netlist: Netlist,
): [string[], (row: number) => string] {
  const places = columns.flatMap(({ bits }, column) =>
    bits.flatMap(({ role, name }, place) => {
      const meanings = MEANINGS[role][list];
      return meanings ? [{ name, own: values[column], place, meanings }] : [];
    }),
  );
  const nets = list === 'scan' ? netlist.flipFlops : netlist[list];
  const order = new Map(Array.from(nets, (net, index) => [netlist.names[net], index]));
  places.sort((a, b) => (order.get(a.name) ?? nets.length) - (order.get(b.name) ?? nets.length));
  return [
    places.map(({ name }) => name),
    (row) => places.map(({ own, place, meanings }) => meanings[own[row][place]] ?? 'X').join(''),
  ];
}

/**
 * Each row is a cycle, and columns of outputs are expected values. The rows are scan tests if the table has flip-flops or
 * `scan` says so, and otherwise one sequence. Throws a located `InputError`.
 */
export function readVectorTable(
  text: string,
  file: string,
  circuit: Circuit,
  idle: IdleInputs,
  scan?: 'full' | 'none',
): { tests: TestSet; hasResponses: boolean; warnings: Diagnostic[] } {
  const { netlist } = circuit;
  const header = findHeader(text, file, circuit);
  if (!header) throw noPatterns(file);
  const columns = columnsOf(header, circuit);
  const width = columns.reduce(
    (sum, { bits }) => sum + bits.length,
    header.cells.length + netlist.inputs.length + netlist.flipFlops.length,
  );
  checkSize(countVectors(text, /\S[^\r\n]*/g), width, header.location);
  const rows = bodyOf(text, file, header);
  if (rows.length === 0) throw noPatterns(file);
  const named = new Set(columns.map(({ title }) => title));
  const skipped = header.cells.flatMap((title, index) =>
    named.has(title) || NOTES.test(title.text) ? [] : [skipColumn(title, index, rows, netlist.name)],
  );
  const values = columns.map(({ index, title, bits }) => {
    const cells = rows.map(({ cells, location }) => cells.at(index) ?? { text: '', location });
    const mayBeEmpty = bits.every(({ role }) => role === 'output' || role === 'pad');
    return columnValues(cells, bits.length, title.text, mayBeEmpty);
  });
  const [[inputs, driven], [outputs, expected], [listed, loaded]] = (['inputs', 'outputs', 'scan'] as const).map(
    (list) => listOf(list, columns, values, netlist),
  );
  const isSequence = listed.length === 0 && (scan ? scan === 'none' : netlist.flipFlops.length > 0);
  const own = new Set(listed);
  const others = Array.from(isSequence ? [] : netlist.flipFlops, (net) => netlist.names[net]).filter(
    (name) => !own.has(name),
  );
  const [rest, capture] = [others.length, listed.length + others.length].map((length) => 'X'.repeat(length));
  const cycles = rows.map((_, row): Cycle => ({
    inputs: driven(row),
    load: loaded(row) + rest,
    outputs: expected(row),
    capture,
  }));
  const set = {
    inputs,
    outputs,
    scan: [...listed, ...others],
    tests: isSequence ? [cycles] : cycles.map((cycle) => [cycle]),
  };
  const { tests, warnings } = withUnlistedInputs(set, circuit, idle, header.location);
  return {
    tests,
    hasResponses: cycles.some((cycle) => /[01]/.test(cycle.outputs)),
    warnings: [...skipped, ...warnings, ...(listed.length === 0 && others.length > 0 ? [stateNotLoaded(rows[0])] : [])],
  };
}
