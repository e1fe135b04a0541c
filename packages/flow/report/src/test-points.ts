// What the summary and the page say of test points.
import { counted, formatPercent, grouped, type Row } from './words.js';

export interface TestPointFigures {
  readonly selection: string;
  /** In the order of their selection. `driver` fires a control point. */
  readonly points: readonly { readonly net: string; readonly kind: string; readonly driver?: string }[];
  /** The collapsed faults of the user's logic. */
  readonly logic: { readonly total: number; readonly detected: number };
  /** Their coverage by the first so many points. All but the last are from the shorter searches between the batches. */
  readonly curve: readonly { readonly points: number; readonly coverage: number }[];
}

export function testPointRows(figures?: TestPointFigures): Row[] {
  if (!figures) return [];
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
