import { nonScanRows } from '../non-scan.js';
import type { Report } from '../report.js';
import { markup, section, type Markup } from './markup.js';

export function nonScanSection(report: Report): Markup | undefined {
  const facts = nonScanRows(report).map(([term, text]) => markup`<dt>${term}</dt><dd>${text}</dd>`);
  return facts.length > 0 ? section('Test logic', markup`<dl class="facts">${facts}</dl>`) : undefined;
}
