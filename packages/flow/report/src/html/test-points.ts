import type { Report } from '../report.js';
import { testPointRows } from '../test-points.js';
import { counted, formatPercent } from '../words.js';
import { curveChart } from './charts.js';
import { factList, markup, section, table, type Markup } from './markup.js';

export function testPointSection({ details: { testPoints } }: Report): Markup | undefined {
  if (!testPoints) return undefined;
  const { points, curve } = testPoints;
  const marks = curve.map(({ points: count, coverage }) => ({
    at: [count, coverage] as const,
    label: `${formatPercent(coverage)} with ${counted(count, 'point')}`,
  }));
  const chart = curveChart([{ tone: 'detected', points: marks.map(({ at }) => at), marks }], {
    title: 'Coverage of the logic over the test points',
    x: 'Test points',
  });
  const list = table(points, [
    { title: 'Net', kind: 'name', cell: ({ net }) => net },
    { title: 'Kind', kind: 'text', cell: ({ kind }) => kind },
    { title: 'Fired by', kind: 'name', cell: ({ driver }) => driver },
  ]);
  return section(
    'Test points',
    factList(testPointRows(testPoints)),
    points.length > 0 &&
      markup`<figure>${chart}<figcaption>Each mark but the last is from a shorter search, between two batches of points.</figcaption></figure>
      <details><summary><span>${counted(points.length, 'point')}, in the order of selection</span><span class="what"></span></summary>${list}</details>`,
  );
}
