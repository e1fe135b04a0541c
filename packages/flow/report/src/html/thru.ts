import type { Report } from '../report.js';
import type { Markup } from './markup.js';

export function thruSection(report: Report): Markup | undefined {
  return report.details.thru && undefined;
}
