// The wording that the summary and the pages share.
import type { Report } from './report.js';

export type Row = readonly [label: string, text: string];

const ITEMS_SHOWN = 8;

/** Rounds down, so that only complete coverage reads 100.00%. */
export function formatPercent(fraction: number): string {
  return `${(Math.floor(fraction * 1e4 + 1e-9) / 100).toFixed(2)}%`;
}

// `toLocaleString` would load locale data, which takes longer than a small run.
export function grouped(count: number | string): string {
  return String(count).replace(/\B(?=(\d{3})+(\.\d)?$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function shortList(items: readonly string[]): string {
  return items.length > ITEMS_SHOWN
    ? `${items.slice(0, ITEMS_SHOWN).join(', ')} and ${items.length - ITEMS_SHOWN} more`
    : items.join(', ');
}

export function formatArea(area: number, unit: 'library' | 'nand2'): string {
  return `${grouped(Math.round(area * 10) / 10)} ${unit === 'nand2' ? 'gate equivalents' : 'library units'}`;
}

/** Whether the tests are one long one, which is better told in cycles. */
export function isSequence({ tests, overhead }: Report): boolean {
  return tests?.count === 1 && tests.cycles > 1 && !overhead?.scanned;
}

export function rowsText(rows: readonly Row[], labelWidth = 12): string {
  return rows.map(([label, text]) => `${label.padEnd(labelWidth)}${text}\n`).join('');
}

/** A fraction of the design's area. */
export function formatOverhead(area: number): string {
  return `${area < 0 ? '' : '+'}${(100 * area).toFixed(1)}%`;
}
