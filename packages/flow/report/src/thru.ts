import type { Row } from './words.js';

export type ThruFigures = object;

export function thruRows(figures?: ThruFigures): Row[] {
  return figures ? [] : [];
}
