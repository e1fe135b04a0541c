import { shortList, type SummaryRow } from '@core/sections';
import { absentees, awards, caveats, explainAwards, explainColumns, FIGURE_COLUMNS } from './comparison-words.js';
import { isMeasured, type Comparison, type MeasuredMethod } from './comparison.js';
import { rowsText } from './words.js';

const GAP = '  ';
const LABEL_WIDTH = 21;

function tableText(methods: readonly MeasuredMethod[]): string {
  const titles = ['Method', ...FIGURE_COLUMNS.map(({ title }) => title), 'Command'];
  const rows = methods.map((method) => [
    method.name + (caveats(method).length > 0 ? ' *' : ''),
    ...FIGURE_COLUMNS.map(({ text }) => text(method)),
    method.command,
  ]);
  const widths = titles.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string => {
    const isWords = (column: number): boolean => column === 0 || column === cells.length - 1;
    const padded = cells.map((cell, column) =>
      isWords(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
    );
    return `${padded.join(GAP).trimEnd()}\n`;
  };
  const first = FIGURE_COLUMNS.findIndex(({ group }) => group);
  const indent = widths.slice(0, first + 1).reduce((sum, width) => sum + width + GAP.length, 0);
  const rule = widths.map((width) => '─'.repeat(width));
  return `${' '.repeat(indent)}${FIGURE_COLUMNS[first].group ?? ''}\n${[titles, rule, ...rows].map(line).join('')}`;
}

function linesText(lines: readonly (string | undefined)[]): string {
  return lines.map((line) => (line === undefined ? '' : `${line}\n`)).join('');
}

/** A comparison for a terminal, as paragraphs, of which some may be empty. */
export function comparisonText(comparison: Comparison): string[] {
  const measured = comparison.methods.filter(isMeasured);
  const absent = absentees(comparison).flatMap(({ title, names, reason }): SummaryRow[] => [
    [title, `${names}:`],
    ['', reason],
  ]);
  if (measured.length === 0) return [rowsText(absent, LABEL_WIDTH)];
  const won = awards(comparison).map(({ title, names, figure }): SummaryRow => [
    title,
    `${shortList(names)}: ${figure}`,
  ]);
  const footnotes = measured.flatMap((method) => caveats(method).map((caveat) => `* ${method.name}: ${caveat}`));
  return [
    tableText(measured) + linesText(footnotes),
    rowsText(won, LABEL_WIDTH),
    rowsText(absent, LABEL_WIDTH),
    linesText([explainAwards(comparison), ...explainColumns(comparison)]),
  ];
}
