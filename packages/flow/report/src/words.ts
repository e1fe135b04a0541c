// The wording that the summary and the pages share.
import type { SummaryRow } from '@core/sections';
import type { Report } from './report.js';

/** Whether the tests are one long one, which is better told in cycles. */
export function isSequence({ tests, overhead }: Report): boolean {
  return tests?.count === 1 && tests.cycles > 1 && !overhead?.scanned;
}

export function rowsText(rows: readonly SummaryRow[], labelWidth = 12): string {
  return rows.map(([label, text]) => `${label.padEnd(labelWidth)}${text}\n`).join('');
}

/** A fraction of the design's area. */
export function formatOverhead(area: number): string {
  return `${area < 0 ? '' : '+'}${(100 * area).toFixed(1)}%`;
}
