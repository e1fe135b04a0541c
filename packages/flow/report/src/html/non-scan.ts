import { nonScanRows } from '../non-scan.js';
import type { Report } from '../report.js';
import { factList, section, type Markup } from './markup.js';

export function nonScanSection(report: Report): Markup | undefined {
  const facts = nonScanRows(report);
  return facts.length > 0 ? section('Test logic', factList(facts)) : undefined;
}
