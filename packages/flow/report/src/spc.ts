import type { Row } from './words.js';

export type SpcFigures = object;

export function spcRows(figures?: SpcFigures): Row[] {
  return figures ? [] : [];
}
