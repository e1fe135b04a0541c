import type { Report } from '../report.js';
import { thruRows, type ThruArc } from '../thru.js';
import { markup, section, table, type Markup } from './markup.js';

export function arcTable(arcs: readonly ThruArc[]): Markup {
  return table(arcs, [
    { title: 'From', kind: 'name', cell: ({ from }) => from },
    { title: 'To', kind: 'name', cell: ({ to }) => to },
    { title: 'Bits', kind: 'number', cell: ({ bits }) => bits },
    { title: 'Thru function', kind: 'text', cell: ({ isNew }) => (isNew ? 'new' : 'existing') },
    { title: 'Activated by', kind: 'name', cell: ({ activatedBy }) => activatedBy.join(', ') },
  ]);
}

export function thruSection({ details: { thru } }: Report): Markup | undefined {
  if (!thru) return undefined;
  const facts = thruRows(thru).filter(([term]) => term !== 'Existing' && term !== 'New');
  return section(
    'Thru trees',
    markup`<dl class="facts">${facts.map(([term, text]) => markup`<dt>${term}</dt><dd>${text}</dd>`)}</dl>`,
    thru.arcs.length > 0 && arcTable(thru.arcs),
  );
}
