import type { Result } from './measure.js';
import { ratio } from './statistics.js';

const MARK = '†';

export function figure(value: number | undefined, digits = 0, stated = false): string {
  return value === undefined ? '–' : value.toFixed(digits) + (stated ? MARK : '');
}

export function times(value: number | undefined, stated = false): string {
  return value === undefined ? '–' : `${value.toFixed(3)}×${stated ? MARK : ''}`;
}

/** A Markdown table that also lines up in a terminal. The first row is the header, and the first column text. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
  return [rows[0], rule, ...rows.slice(1)]
    .map((row) => row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))))
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

/** Explains the mark, if any of the results carries it. */
export function statedNote(results: readonly (Result | undefined)[]): string[] {
  if (!results.some((result) => result?.stated)) return [];
  return [`${MARK} Stated baseline, not measured in this run. Its seconds come from another machine and are a guide.`];
}

export function goal(label: string, value: string, limit: string, met: boolean): string {
  return `- ${label}: ${value} (goal: at most ${limit}; ${met ? 'met' : 'MISSED'})`;
}

export function floorGoal(label: string, value: string, limit: string, met: boolean): string {
  return `- ${label}: ${value} (goal: at least ${limit}; ${met ? 'met' : 'MISSED'})`;
}

/** For a count that should be 0. */
export function zeroGoal(label: string, count: number): string {
  return goal(label, figure(count), '0', count === 0);
}

export interface Comparison {
  readonly name: string;
  readonly ours: Result;
  readonly theirs: Result | undefined;
}

/** Times and memory side by side, and one count that shows what each tool achieved in that time. */
export function timingTable(peer: string, count: 'patterns' | 'detected', rows: readonly Comparison[]): string {
  const columns = (result: Result | undefined): string[] => [
    figure(result?.wall, 2),
    figure(result?.cpu, 2, result?.stated),
    figure(result?.megabytes),
    figure(result?.[count], 0, result?.stated),
  ];
  const headings = (tool: string): string[] => [`${tool} wall s`, 'CPU s', 'MB', count];
  return table([
    ['Circuit', ...headings('Tauforge'), ...headings(peer), 'Wall ratio', 'CPU ratio'],
    ...rows.map(({ name, ours, theirs }) => [
      name,
      ...columns(ours),
      ...columns(theirs),
      times(ratio(ours.wall, theirs?.wall)),
      times(ratio(ours.cpu, theirs?.cpu), theirs?.stated),
    ]),
  ]);
}
