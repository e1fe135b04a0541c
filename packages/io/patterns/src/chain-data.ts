import type { ScanChain, TestSet } from '@core/patterns';
import { invertIf, reorder } from './schedule.js';

/** A cycle of a test. Both count from 0. */
export interface TestCycle {
  readonly test: number;
  readonly cycle: number;
}

/** Turns values in the columns of a test set's `scan` into those at the ends of a chain, with one for each shift. */
export interface ChainData {
  /** For each of the first shifts, the column whose value leaves then. */
  readonly columns: readonly number[];
  /** Without values, the chain is filled with 0. */
  readonly enter: (values?: string) => string;
  readonly leave: (values: string) => string;
}

/** The cell at the output is first in and first out. A chain that is shorter than `length` is loaded last and unloaded first. */
export function chainDataOf({ scan }: TestSet, { cells, inverted }: ScanChain, length = cells.length): ChainData {
  const inShiftOrder = cells.toReversed();
  const names = inShiftOrder.map(({ name }) => name);
  const [pick, columnOf] = [reorder(scan, names), new Map(scan.map((name, column) => [name, column]))];
  const stream = (values: string, flip: boolean): string =>
    Array.from(pick(values), (value, at) => invertIf(inShiftOrder[at].inverted !== flip, value)).join('');
  return {
    columns: names.map((name) => columnOf.get(name) ?? -1),
    enter: (values) => (values === undefined ? '' : stream(values, false)).padStart(length, '0'),
    leave: (values) => stream(values, inverted).padEnd(length, 'X'),
  };
}
