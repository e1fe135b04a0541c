import type { Report } from '../report.js';
import { spcRows } from '../spc.js';
import { counted } from '../words.js';
import { factList, markup, section, table, type Markup } from './markup.js';

const PLANS_SHOWN = 500;

export function spcSection({ details: { spc } }: Report): Markup | undefined {
  if (!spc) return undefined;
  const { elements, plans } = spc;
  const added = table(elements, [
    { title: 'Element', kind: 'text', cell: ({ kind }) => kind },
    { title: 'At', kind: 'name', cell: ({ at }) => at },
    { title: 'Passes on', kind: 'name', cell: ({ from }) => from },
    { title: 'Pin', kind: 'name', cell: ({ pin }) => pin },
  ]);
  const list = table(plans.slice(0, PLANS_SHOWN), [
    { title: 'Path', kind: 'name', cell: ({ path }) => path },
    { title: 'Control path', kind: 'name', cell: ({ control }) => control.at(0) },
    { title: 'Of the off-paths', kind: 'name', cell: ({ control }) => control.slice(1).join('; ') },
    { title: 'Condition', kind: 'text', cell: ({ conditions }) => conditions.join(', ') },
    {
      title: 'Launch',
      kind: 'text',
      cell: ({ steady, cycles }) => (steady ? 'steady' : cycles ? 'switching' : 'no plan'),
    },
    { title: 'Cycles', kind: 'text', cell: ({ cycles }) => cycles?.toString() },
  ]);
  const shown = `${plans.length > PLANS_SHOWN ? `The first ${PLANS_SHOWN} of ` : ''}${counted(plans.length, 'test plan')}`;
  return section(
    'Single-port change',
    factList(spcRows(spc)),
    elements.length > 0 && added,
    markup`<details><summary><span>${shown}</span><span class="what"></span></summary>${list}</details>`,
  );
}
