// `false-paths.tsv`: the gate-level paths that test generation leaves alone.
import { quote } from '@core/diagnostics';
import type { PathSet } from '@core/faults';
import {
  escapeName,
  findLine,
  GateType,
  lineName,
  lineNet,
  linePin,
  outputLine,
  pinLine,
  unescapeName,
  type Line,
  type Netlist,
} from '@core/netlist';
import { textCell } from './faults.js';
import { cellOf, rowsOf } from './table.js';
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
  const headers: unknown[] = [];
  const isHeader = (titles: readonly string[]): boolean =>
    titles.includes('from') && titles.includes('to') && headers.push(titles) > 0;
  const rows = [...rowsOf(text, file, isHeader)];
  if (headers.length === 0 || rows.some(({ titles }) => !titles)) {
    const first = rows.at(0) ?? { text: '', location: { file, line: 1, column: 1 } };
    throw errorAt(first, 'syntax', 'expected a header with the columns "from" and "to"', FORM);
  }
  const what = { from: 'input or flip-flop', through: 'line', to: 'flip-flop or output' };
  const step = (cell: Word, column: keyof typeof what, names = cell.text): Line[] =>
    names.split(',').map((part) => {
      const name = part.trim();
      const line = lineOf(netlist, name, column);
      if (line !== undefined) return line;
      throw errorAt(cell, 'unknown-signal', `${quote(name)} is no ${what[column]} of ${netlist.name}`, FORM);
    });
  return rows.map((row) => {
    const [path, edge, from, through, to] = COLUMNS.map((column) => cellOf(row, column));
    const only = (['rise', 'fall'] as const).find((each) => each === edge.text.toLowerCase());
    if (!only && !/^(both)?$/i.test(edge.text))
      throw errorAt(edge, 'syntax', `${quote(edge.text)} is no edge`, 'Write rise, fall or both.');
    const between =
      through.text
        .split(',')
        .map((part) => part.trim())
        .join()
        .match(/\S+/g) ?? [];
    const steps = [step(from, 'from'), ...between.map((names) => step(through, 'through', names)), step(to, 'to')];
    return { name: path.text || `line ${row.location.line}`, edge: only, steps };
  });
}
