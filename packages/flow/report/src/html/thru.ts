import type { ThruArc } from '@analysis/structure';
import type { Report } from '../report.js';
import { thruClassRows } from '../thru-class.js';
import { factList, section, table, type Markup } from './markup.js';

function arcTable(arcs: readonly ThruArc[]): Markup {
  return table(arcs, [
    { title: 'From', kind: 'name', cell: ({ from }) => from },
    { title: 'To', kind: 'name', cell: ({ to }) => to },
    { title: 'Bits', kind: 'number', cell: ({ bits }) => bits },
    { title: 'Thru function', kind: 'text', cell: ({ isNew }) => (isNew ? 'new' : 'existing') },
    { title: 'Activated by', kind: 'name', cell: ({ activatedBy }) => activatedBy.join(', ') },
  ]);
}

export function thruClassSection({ details: { thruClass } }: Report): Markup | undefined {
  if (!thruClass) return undefined;
  const { functions } = thruClass;
  return section(
    'Acyclic testability',
    factList(thruClassRows(thruClass)),
    functions.length > 0 && arcTable(functions),
  );
}
