import { counted, formatPercent, grouped, type ReportSection } from '@core/sections';
import type { Report } from '../report.js';
import { chainSection, ruleSection } from './findings.js';
import { figureCards, writePage } from './frame.js';
import { markup } from './markup.js';
import { methodSection } from './sections.js';

/** `report.html` for a design that has its test logic, but no tests yet. */
export function writeDesignPage(report: Report, sections: readonly ReportSection[]): string {
  const { overhead = { area: 0, pins: 0, scanned: 0 }, design, details } = report;
  const figures = figureCards([
    [
      'Scanned',
      grouped(overhead.scanned),
      `of ${counted(design.flipFlops, 'flip-flop')}, in ${counted(details.chains?.length ?? 0, 'chain')}`,
    ],
    ['Added area', formatPercent(overhead.area), `and ${counted(overhead.pins, 'pin')}`],
  ]);
  return writePage(
    report,
    'Insertion report',
    markup`${figures}\n${[sections.map(methodSection), ruleSection(report), chainSection(report)]}`,
  );
}
