import type { TestPoint } from '@analysis/testability';
import {
  counted,
  formatPercent,
  grouped,
  tableBlock,
  type ReportSection,
  type SectionBlock,
  type SummaryRow,
} from '@core/sections';
import type { Selection } from './select.js';

export interface TestPointDetails {
  readonly selection: Selection;
  /** In the order of their selection, by the design's names. `driver` fires a control point. */
  readonly points: readonly { readonly net: string; readonly kind: TestPoint['kind']; readonly driver?: string }[];
  /** The collapsed faults of the user's logic. */
  readonly logic: { readonly total: number; readonly detected: number };
  /** Their coverage by the first so many points. All but the last are from the shorter searches between the batches. */
  readonly curve: readonly { readonly points: number; readonly coverage: number }[];
}

function summaryOf(figures: TestPointDetails): SummaryRow[] {
  const { selection, points, logic, curve } = figures;
  const kinds = [...new Set(points.map(({ kind }) => kind))]
    .sort()
    .map((kind) => `${kind} (${grouped(points.filter((point) => point.kind === kind).length)})`);
  const [first, last] = [curve[0], curve[curve.length - 1]];
  const before = first.points < last.points ? `, from ${formatPercent(first.coverage)} without points` : '';
  return [
    ['Points', points.length > 0 ? `${grouped(points.length)} by ${selection}: ${kinds.join(', ')}` : 'none'],
    ['Logic', `${formatPercent(last.coverage)} of ${counted(logic.total, 'collapsed fault')}${before}`],
  ];
}

export function pointSection(details: TestPointDetails): ReportSection {
  const { points, curve } = details;
  const summary = summaryOf(details);
  const chart: SectionBlock = {
    kind: 'curve',
    title: 'Coverage of the logic over the test points',
    axis: 'Test points',
    caption: 'Each mark but the last is from a shorter search, between two batches of points.',
    marks: curve.map(({ points: count, coverage }) => ({
      at: [count, coverage],
      label: `${formatPercent(coverage)} with ${counted(count, 'point')}`,
    })),
  };
  const list = tableBlock(
    points,
    [
      { title: 'Net', kind: 'name', cell: ({ net }) => net },
      { title: 'Kind', kind: 'text', cell: ({ kind }) => kind },
      { title: 'Fired by', kind: 'name', cell: ({ driver }) => driver },
    ],
    `${counted(points.length, 'point')}, in the order of selection`,
  );
  return {
    title: 'Test points',
    summary,
    blocks: [{ kind: 'facts', rows: summary }, ...(points.length > 0 ? [chart, list] : [])],
  };
}
