import type { Report } from '../report.js';
import { synchronizingRows } from '../synchronizing.js';
import { counted } from '../words.js';
import { factList, markup, section, type Markup } from './markup.js';

export function synchronizingSection(report: Report): Markup | undefined {
  const facts = synchronizingRows(report);
  if (facts.length === 0) return undefined;
  const codes = report.details.synchronize?.codes;
  return section(
    codes ? 'Synchronizing sequence' : 'State table',
    factList(facts),
    codes &&
      markup`<details><summary><span>${counted(codes.length, 'state code')}</span><span class="what"></span></summary>
      <ul class="sites">${codes.map(({ state, code }) => markup`<li>${code} ${state}</li>`)}</ul></details>`,
  );
}
