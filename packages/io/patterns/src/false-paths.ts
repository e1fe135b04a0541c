// `false-paths.tsv`: the gate-level paths that test generation leaves alone.
import { quote } from '@core/diagnostics/internal';
import type { PathSet } from '@core/faults';
import { findLine, GateType, lineName, type Line, type Netlist } from '@core/netlist';
import { escapeName, lineNet, linePin, outputLine, pinLine, unescapeName } from '@core/netlist/internal';
import { textCell } from './faults.js';
import { errorAt, type Word } from './words.js';

const COLUMNS = ['path', 'edge', 'from', 'through', 'to'] as const;
const OUTPUT = '->(output)';
const FORM = 'Give a false-paths.tsv that "tauforge analyze false-paths" wrote for these gates.';

function endName(netlist: Netlist, end: Line): string {
  const pin = linePin(netlist, end);
  return pin < 0
    ? escapeName(netlist.names[lineNet(netlist, end)]) + OUTPUT
    : escapeName(netlist.names[netlist.pinGate[pin]]);
}

export function writeFalsePaths(
  netlist: Netlist,
  sets: readonly (PathSet & Record<'reason' | 'timing', string>)[],
): string {
  const rows = sets.map(({ name, edge = 'both', steps, timing, reason }) => {
    const [from, ...through] = steps
      .slice(0, -1)
      .map((lines) => lines.map((line) => lineName(netlist, line)).join(','));
    const to = steps[steps.length - 1].map((end) => endName(netlist, end)).join(',');
    return [name, edge, from, through.join(' '), to, timing, reason].map(textCell).join('\t');
  });
  return [[...COLUMNS, 'timing', 'reason'].join('\t'), ...rows, ''].join('\n');
}

/** The cells of each line that has any, without the quotes that a spreadsheet may have put around them. */
function rowsOf(text: string, file: string): Word[][] {
  return text
    .replace(/^\ufeff/, '')
    .split(/\r\n?|\n/)
    .flatMap((whole, index) => {
      if (/^\s*(#|$)/.test(whole)) return [];
      let column = 1;
      const cells = whole.split('\t').map((cell) => {
        const location = { file, line: index + 1, column };
        column += cell.length + 1;
        return {
          text: cell
            .trim()
            .replace(/^"(.*)"$/, (_, inner: string) => inner.replaceAll('""', '"'))
            .replace(/^'(?=[=+@"-])/, ''),
          location,
        };
      });
      return [cells];
    });
}

function lineOf(netlist: Netlist, name: string, column: (typeof COLUMNS)[number]): Line | undefined {
  if (column === 'through') return findLine(netlist, name);
  const isOutput = column === 'to' && name.endsWith(OUTPUT);
  const net = netlist.find(unescapeName(isOutput ? name.slice(0, -OUTPUT.length) : name));
  if (net === undefined) return undefined;
  if (isOutput) return netlist.outputIndex[net] < 0 ? undefined : outputLine(netlist, netlist.outputIndex[net]);
  if (column === 'from') return netlist.types[net] <= GateType.FlipFlop ? net : undefined;
  return netlist.types[net] === GateType.FlipFlop ? pinLine(netlist, netlist.faninStart[net]) : undefined;
}

/** The header names the columns, of which `from` and `to` must be there. Throws a located `InputError`. */
export function readFalsePaths(text: string, file: string, netlist: Netlist): PathSet[] {
  const [header = [{ text: '', location: { file, line: 1, column: 1 } }], ...rows] = rowsOf(text, file) as (
    Word[] | undefined
  )[];
  const places = COLUMNS.map((column) => header.findIndex((cell) => cell.text.toLowerCase() === column));
  if (places[2] < 0 || places[4] < 0)
    throw errorAt(header[0], 'syntax', 'expected a header with the columns "from" and "to", separated by tabs', FORM);
  const what = { from: 'input or flip-flop', through: 'line', to: 'flip-flop or output' };
  const step = (cell: Word, column: keyof typeof what, names = cell.text): Line[] =>
    names.split(/\s*,\s*/).map((name) => {
      const line = lineOf(netlist, name, column);
      if (line !== undefined) return line;
      throw errorAt(cell, 'unknown-signal', `${quote(name)} is no ${what[column]} of ${netlist.name}`, FORM);
    });
  return (rows as Word[][]).map((cells) => {
    const [path, edge, from, through, to] = places.map((place): Word => cells[place] ?? { ...cells[0], text: '' });
    const only = (['rise', 'fall'] as const).find((each) => each === edge.text.toLowerCase());
    if (!only && !/^(both)?$/i.test(edge.text))
      throw errorAt(edge, 'syntax', `${quote(edge.text)} is no edge`, 'Write rise, fall or both.');
    const between = through.text.replace(/\s*,\s*/g, ',').match(/\S+/g) ?? [];
    const steps = [step(from, 'from'), ...between.map((names) => step(through, 'through', names)), step(to, 'to')];
    return { name: path.text || `line ${cells[0].location.line}`, edge: only, steps };
  });
}
