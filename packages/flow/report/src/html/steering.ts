import type { Report } from '../report.js';
import { steeringRows } from '../steering.js';
import { shortList, type Row } from '../words.js';
import { factList, section, type Markup } from './markup.js';

export function steeringSection({ details: { steering } }: Report): Markup | undefined {
  if (!steering) return undefined;
  const codes = shortList(steering.codes.map(({ state, code }) => `${state} = ${code}`));
  const rows: Row[] = [...steeringRows(steering), ['Codes', codes]];
  return section('Test logic', factList(rows));
}
