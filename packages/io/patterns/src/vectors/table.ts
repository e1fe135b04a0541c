// Vectors in a table, as CSV or TSV, under a header that names the ports.
import type { Circuit } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import type { Cycle, TestSet } from '@core/patterns';
import { stateNotLoaded } from '../rows.js';
import { rowsOf, type Row } from '../table.js';
import { errorAt, noPatterns, type Word } from '../words.js';
import { columnValues, type Cells } from './cells.js';
import { columnsOf, findHeader, skippedColumns, type Column } from './header.js';
import { checkSize, countVectors } from './size.js';
import type { Bit } from './titles.js';
import { withUnlistedInputs, type IdleInputs } from './unlisted.js';

type List = 'inputs' | 'outputs' | 'scan';

const LEVELS = { 0: '0', 1: '1', L: '0', H: '1' };
/** What the characters of a column give to each list of a test. Any other character is unknown there. */
const MEANINGS: Readonly<Record<Bit['role'], Partial<Record<List, Partial<Record<string, string>>>>>> = {
  input: { inputs: { ...LEVELS, P: '1' } },
  state: { scan: LEVELS },
  output: { outputs: LEVELS },
  pad: { inputs: { 0: '0', 1: '1', P: '1' }, outputs: { L: '0', H: '1' } },
};

function* bodyRows(text: string, file: string, header: Row): Generator<Row> {
  const titles = header.cells.map((cell) => cell.text.toLowerCase());
  const isHeader = (own: readonly string[]): boolean => titles.every((title, index) => title === (own[index] ?? ''));
  for (const row of rowsOf(text, file, isHeader)) if (row.titles && !/^\s*"?\/\//.test(row.text)) yield row;
}

/** The cells under each title. Their places would take most of the memory, so one is found again when a message needs it. */
function readBody(text: string, file: string, header: Row): Cells[] {
  const columns = header.cells.map((): string[] => []);
  for (const row of bodyRows(text, file, header)) {
    if (/^[-\s,;"]*$/.test(row.text))
      throw errorAt(row, 'pattern-value', 'this row has only dashes', 'Remove it, or write X for unknown values.');
    const extra = row.cells.slice(columns.length).find((cell) => cell.text !== '');
    if (extra && !extra.text.startsWith('#'))
      throw errorAt(extra, 'pattern-width', `${quote(extra.text)} is under no title`, 'Give each column a title.');
    columns.forEach((texts, index) => texts.push(row.cells.at(index)?.text ?? ''));
  }
  return columns.map((texts, index) => ({
    texts,
    wordAt(row): Word {
      let skipped = 0;
      for (const { cells, location } of bodyRows(text, file, header))
        if (skipped++ === row) return cells.at(index) ?? { text: '', location };
      throw new RangeError(`the table has no row ${row}`);
    },
  }));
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
  const body = readBody(text, file, header);
  if (body[0].texts.length === 0) throw noPatterns(file);
  const skipped = skippedColumns(header, columns, body, netlist.name);
  const values = columns.map(({ index, title, bits }) => {
    const mayBeEmpty = bits.every(({ role }) => role === 'output' || role === 'pad');
    return columnValues(body[index], bits.length, title.text, mayBeEmpty);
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
  const cycles = body[0].texts.map((_, row): Cycle => ({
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
    warnings: [
      ...skipped,
      ...warnings,
      ...(listed.length === 0 && others.length > 0 ? [stateNotLoaded(body[0].wordAt(0))] : []),
    ],
  };
}
