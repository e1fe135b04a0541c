import type { Report } from '../report.js';
import { steeringRows } from '../steering.js';
import { shortList } from '../words.js';
import { markup, section, type Markup } from './markup.js';

export function steeringSection({ details: { steering } }: Report): Markup | undefined {
  if (!steering) return undefined;
  const codes = shortList(steering.codes.map(({ state, code }) => `${state} = ${code}`));
  const rows = [...steeringRows(steering), ['Codes', codes]];
  const facts = rows.map(([term, text]) => markup`<dt>${term}</dt><dd>${text}</dd>`);
  return section('Test logic', markup`<dl class="facts">${facts}</dl>`);
}
