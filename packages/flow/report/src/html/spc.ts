import type { Report } from '../report.js';
import type { Markup } from './markup.js';

export function spcSection(report: Report): Markup | undefined {
  return report.details.spc && undefined;
}
