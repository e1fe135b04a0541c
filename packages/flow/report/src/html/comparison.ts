import {
  absentees,
  awards,
  caveats,
  explainAwards,
  explainColumns,
  FIGURE_COLUMNS,
  type FigureColumn,
} from '../comparison-words.js';
import { contenders, frontier, isMeasured, winners, type Comparison, type MeasuredMethod } from '../comparison.js';
import type { Report } from '../report.js';
import { ruleSection } from './findings.js';
import { figureCards, writePage } from './frame.js';
import { markup, section, table, type Column, type Markup } from './markup.js';
import { scatterChart, type Point } from './scatter.js';

function toneOf(comparison: Comparison, method: MeasuredMethod): string {
  return `${method.atSpeed ? 'at-speed' : 'slow'}${contenders(comparison).includes(method) ? '' : ' hollow'}`;
}

function titleOf({ group, title }: FigureColumn): string {
  return group ? `${group}\n${title}` : title;
}

function winnerCards(comparison: Comparison): Markup | undefined {
  const won = awards(comparison);
  if (won.length === 0) return undefined;
  const cards = won.map(({ title, names, figure }) =>
    names.length > 1 ? [title, `${names.length} methods`, `tie at ${figure}`] : [title, names[0], figure],
  );
  const note = explainAwards(comparison);
  return markup`<div class="winners">${figureCards(cards)}
    ${note && markup`<p class="note">${note}</p>`}</div>`;
}

function chartSection(comparison: Comparison, methods: readonly MeasuredMethod[]): Markup {
  const at = ({ tests, overhead }: MeasuredMethod): Point['at'] => [tests.cycles, 100 * overhead.area];
  const points = methods.map((method) => ({
    at: at(method),
    label: method.name,
    title: FIGURE_COLUMNS.map((column) => `${titleOf(column).replace('\n', ' ')}: ${column.text(method)}`).join('\n'),
    tone: toneOf(comparison, method),
  }));
  const best = frontier(comparison).map(at);
  const chart = scatterChart(points, best, { title: 'Added area against cycles', x: 'Tester cycles', y: 'Added area' });
  return section(
    'Area against cycles',
    markup`<figure>${chart}<figcaption class="legend"><span>Lower left is better.</span>
      <span class="status at-speed">At speed</span><span class="status slow">Not at speed</span>
      ${contenders(comparison).length < methods.length && markup`<span class="status plain hollow">Covers less of your logic, or was stopped</span>`}
      ${best.length > 1 && markup`<span>- - - Best trade-offs</span>`}</figcaption></figure>`,
  );
}

function tableSection(comparison: Comparison, methods: readonly MeasuredMethod[]): Markup {
  const name = (method: MeasuredMethod): Markup =>
    markup`<span class="status ${toneOf(comparison, method)}">${method.name}</span> <code>${method.command}</code>
      <small>${method.description}</small>${caveats(method).map((caveat) => markup`<small class="caveat">${caveat}</small>`)}`;
  const figure = (column: FigureColumn): Column<MeasuredMethod> => {
    const { criterion, text } = column;
    const best = criterion && methods.length > 1 ? winners(contenders(comparison), criterion) : [];
    return {
      title: titleOf(column),
      kind: 'number',
      cell: (method) => (best.includes(method) ? markup`<mark>${text(method)}</mark>` : text(method)),
    };
  };
  return section(
    'Methods',
    markup`<div class="methods">${table(methods, [{ title: 'Method', kind: 'text', cell: name }, ...FIGURE_COLUMNS.map(figure)])}
      <p class="note">${explainColumns(comparison).join(' ')}</p></div>`,
  );
}

function absentSection(comparison: Comparison): Markup | false {
  const absent = absentees(comparison);
  return (
    absent.length > 0 &&
    section(
      'Without a result',
      table(absent, [
        { title: 'Methods', kind: 'text', cell: ({ names }) => names },
        { title: 'Why', kind: 'text', cell: ({ title, reason }) => `${title}: ${reason}` },
      ]),
    )
  );
}

/** The `report.html` of a report that holds a comparison. */
export function writeComparisonPage(report: Report): string {
  const { comparison, hints = [] } = report.details;
  if (!comparison) throw new RangeError('the report holds no comparison');
  const measured = comparison.methods.filter(isMeasured);
  const content = [
    hints.map((hint) => markup`<p class="alert plain">${hint}</p>`),
    winnerCards(comparison),
    measured.length > 0 && [chartSection(comparison, measured), tableSection(comparison, measured)],
    absentSection(comparison),
    report.warnings.length > 0 && ruleSection(report),
  ];
  return writePage(report, 'Comparison of DFT methods', markup`${content}`);
}
