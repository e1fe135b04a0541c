// What the summary and the page say of test points.
import type { TestPointDetails } from '@dft/test-points';
import { counted, formatPercent, grouped, type Row } from './words.js';

export function testPointRows(figures?: TestPointDetails): Row[] {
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
