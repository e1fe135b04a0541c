import { grouped } from '@core/sections';
import type { Report } from '../report.js';
import { markup, section, table, type Markup } from './markup.js';

export function phaseSection({ details: { phases = [] } }: Report): Markup | undefined {
  if (phases.length === 0) return undefined;
  return section(
    'Engine phases',
    markup`<p>The collapsed faults that each phase decided, and the work of its searches.</p>`,
    table(phases, [
      { title: 'Phase', kind: 'text', cell: ({ name }) => name },
      { title: 'First detected', kind: 'number', cell: ({ detected }) => grouped(detected) },
      { title: 'Without a test', kind: 'number', cell: ({ untestable }) => grouped(untestable) },
      { title: 'Tests after it', kind: 'number', cell: ({ tests }) => grouped(tests) },
      { title: 'Search steps', kind: 'number', cell: ({ steps }) => grouped(steps) },
      { title: 'Conflicts', kind: 'number', cell: ({ conflicts }) => grouped(conflicts) },
    ]),
  );
}
