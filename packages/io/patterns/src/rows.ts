import type { Circuit } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import { accessOf, type Cycle, type TestAccess, type TestSet } from '@core/patterns';
import { bidirectionalNames, netlistOf, withPinColumns, type Target } from './columns.js';
import { signalNames } from './signals.js';
import { errorAt, linesOfWords, noPatterns, valuesOf, type Word } from './words.js';

export interface ReadAtalantaPatterns {
  readonly tests: TestSet;
  /** Whether the file gives any responses. Where it gives none, the tests expect `X`. */
  readonly hasResponses: boolean;
  readonly warnings: readonly Diagnostic[];
}

interface Sections {
  readonly inputs: Word[];
  readonly outputs: Word[];
  /** The columns of each row, without its number. */
  readonly rows: Word[][];
}

/** A row's number ends at its colon, as in `12:0110`. Commas and semicolons separate, as in a spreadsheet's export. */
const WORD = /\d+:|[^\s,;]+/g;

/**
 * Reads Atalanta and HOPE `.test` files and plain rows of bits. With full scan each row is a test: the inputs and then
 * the flip-flops, optionally followed by the outputs and then the captured values. Without scan the rows are the
 * cycles of one test. Signals come in the netlist's order, unless Atalanta's header lists them. Throws a located
 * `InputError`.
 */
export function readAtalantaPatterns(
  text: string,
  file: string,
  netlist: Netlist | Circuit,
  scan: 'full' | 'none',
): ReadAtalantaPatterns {
  const sections = readSections(text, file);
  // A run that found no test writes its header alone.
  if (sections.rows.length === 0 && sections.outputs.length === 0) throw noPatterns(file);
  return readRows(sections, netlist, scan);
}

/** The tests of rows that have been taken from a file. */
export function readRows(
  { inputs, outputs, rows }: Sections,
  netlist: Target,
  scan: 'full' | 'none',
): ReadAtalantaPatterns {
  const ports = accessOf(netlistOf(netlist), scan === 'full' ? netlistOf(netlist).flipFlops : []);
  const access: TestAccess = {
    inputs: inputs.length > 0 ? signalNames(inputs, 'inputs', netlist) : unlistedInputs(netlist, ports, rows.at(0)),
    outputs: outputs.length > 0 ? signalNames(outputs, 'outputs', netlist) : ports.outputs,
    scan: ports.scan,
  };
  const columns = rows.map((row) => joinSpacedBits(row, access));
  const cycles = columns.map((row) => readCycle(row, access));
  const unloaded = columns.find(([stimulus]) => stimulus.text.length < access.inputs.length + access.scan.length);
  return {
    tests: withPinColumns({ ...access, tests: scan === 'full' ? cycles.map((cycle) => [cycle]) : [cycles] }, netlist),
    hasResponses: columns.some((row) => row.length > 1),
    warnings: unloaded ? [stateNotLoaded(unloaded[0])] : [],
  };
}

/** All the inputs, unless the rows are just wide enough for those that belong to no bidirectional pin. */
function unlistedInputs(target: Target, ports: TestAccess, row?: Word[]): readonly string[] {
  if (!row) return ports.inputs;
  const pins = new Set([...bidirectionalNames(target).values()].flatMap(({ drive, value }) => [drive, value]));
  const inputs = ports.inputs.filter((name) => !pins.has(name));
  const [stimulus] = joinSpacedBits(row, { ...ports, inputs });
  return stimulus.text.length === inputs.length + ports.scan.length ? inputs : ports.inputs;
}

function readSections(text: string, file: string): Sections {
  const sections: Sections = { inputs: [], outputs: [], rows: [] };
  let names: Word[] | undefined;
  for (const words of linesOfWords(text, file, WORD)) {
    const first = words[0].text;
    if (first.startsWith('*')) {
      const [, role] =
        /^\*\s*primary (input|output)s\s*:$/.exec(words.map((word) => word.text.toLowerCase()).join(' ')) ?? [];
      names = role ? sections[role === 'input' ? 'inputs' : 'outputs'] : undefined;
    } else if (/^\d+:$/.test(first) && words.length > 1) sections.rows.push(words.slice(1));
    else if (words[1]?.text === ':' && words.length > 2) sections.rows.push(words.slice(2));
    else if (names) for (const word of words) names.push(word);
    else if (words.length === 1 && first.toUpperCase() === 'END') continue;
    else if (sections.rows.length > 0 || /^[01Xx]/.test(first)) sections.rows.push(words);
    else {
      const remedy = 'Give a patterns.txt, STIL, VCD, rows of 0, 1 and X, or a table under the names of the ports.';
      throw errorAt(words[0], 'wrong-format', `expected a row of bits, found ${quote(first)}`, remedy);
    }
  }
  return sections;
}

/** `0 1 1` is one stimulus if it has exactly the values of one. */
function joinSpacedBits(row: Word[], { inputs, scan }: TestAccess): Word[] {
  const fits = row.length === inputs.length + scan.length || row.length === inputs.length;
  if (!fits || row.some((word) => word.text.length > 1)) return row;
  return [{ text: row.map((word) => valuesOf(word)).join(''), location: row[0].location }];
}

function readCycle(row: readonly Word[], { inputs, outputs, scan }: TestAccess): Cycle {
  if (row.length > 2)
    throw errorAt(
      row[2],
      'syntax',
      'a row has more than two columns',
      'Give the stimulus and, optionally, the response.',
    );
  const split = (word: Word | undefined, ports: number, role: string): [string, string] => {
    const values = word ? valuesOf(word) : 'X'.repeat(ports);
    if (!word || values.length === ports || values.length === ports + scan.length)
      return [values.slice(0, ports), values.slice(ports).padEnd(scan.length, 'X')];
    const wanted = `${ports} ${role}${scan.length > 0 ? ` and ${scan.length} scanned flip-flops` : ''}`;
    const remedy = 'Check that the patterns were made for this design, and with this kind of scan.';
    throw errorAt(word, 'pattern-width', `${values.length} values for ${wanted}`, remedy);
  };
  const [driven, load] = split(row[0], inputs.length, 'inputs');
  const [expected, capture] = split(row.at(1), outputs.length, 'outputs');
  return { inputs: driven, load, outputs: expected, capture };
}

export function stateNotLoaded({ location }: Word): Diagnostic {
  return {
    severity: 'warning',
    code: 'state-not-loaded',
    message: 'the row has no values for the flip-flops, so its test starts from an unknown state',
    remedy: 'If the rows are the cycles of one sequence, pass --scan none.',
    location,
  };
}
