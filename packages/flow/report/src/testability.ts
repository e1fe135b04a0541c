// What the summary and the page say of a testability measure.
import { counted, grouped, type Row } from './words.js';

/** A cost is null where the measure finds no way. */
type Cost = number | null;

export interface TestabilityFigures {
  readonly measure: string;
  readonly nets: number;
  /** The nets of which a stuck value has no finite cost. */
  readonly impossible: number;
  /** The others by the cost of their harder stuck value, which is at most `upTo`. */
  readonly histogram: readonly { readonly upTo: number; readonly nets: number }[];
  /** The pairs are for the fault-free values 0 and 1. */
  readonly hardest: readonly {
    readonly net: string;
    readonly controllability: readonly [Cost, Cost];
    readonly observability: readonly [Cost, Cost];
  }[];
}

export function formatCost(cost: Cost): string {
  return cost === null ? 'none' : cost < 1e7 ? grouped(cost) : cost.toExponential(1);
}

export function testabilityRows(figures?: TestabilityFigures): Row[] {
  if (!figures) return [];
  const { measure, nets, impossible, hardest } = figures;
  const cells = [
    ['Net', 'Set to 0', 'Set to 1', 'Show 0', 'Show 1'],
    ...hardest.map(({ net, controllability, observability }) => [
      net,
      ...[...controllability, ...observability].map(formatCost),
    ]),
  ];
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const lines = cells.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('  '),
  );
  return [
    ['Measure', `${measure}, on ${counted(nets, 'net')}; ${grouped(impossible)} with a fault of no finite cost`],
    ...lines.map((line, index): Row => [index === 0 ? 'Hardest' : '', line]),
  ];
}
