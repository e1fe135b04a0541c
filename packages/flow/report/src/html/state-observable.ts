import type { Report } from '../report.js';
import { describePatterns, measuresOf } from '../state-observable.js';
import { factList, section, table, type Markup } from './markup.js';

export function stateObservableSection({ details: { stateObservable } }: Report): Markup | undefined {
  if (!stateObservable) return undefined;
  const measures = measuresOf(stateObservable);
  return section(
    'Defect coverage',
    factList([['Patterns', describePatterns(stateObservable)]]),
    measures.length > 0 &&
      table(measures, [
        { title: 'Coverage', kind: 'text', cell: ({ name }) => name },
        { title: 'Of', kind: 'text', cell: ({ of }) => of },
        { title: 'This sequence', kind: 'number', cell: ({ sequence }) => sequence },
        { title: 'Plain stuck-at sequence', kind: 'number', cell: ({ plain }) => plain },
      ]),
  );
}
