import { reachableStates, shortestTransfer, type StateMachine } from '@core/fsm';
import { firstConflict, transitionsByState } from '@core/fsm/internal';
import { findCounterCycle, findShiftColumns, type ColumnSearch } from './easy-columns.js';
import { findSynchronizing, type Synchronizing } from './synchronizing.js';

export interface MachineStructure {
  /** How many states the reset state leads to, itself included. */
  readonly validStates: number;
  readonly synchronizing: Synchronizing;
  readonly shiftable: ColumnSearch;
  readonly counterCycle: ColumnSearch;
  /** Every valid state is at most this many cycles from the reset state. */
  readonly justification: number;
  /**
   * The outputs tell any two valid states apart within `length` cycles, but for the pairs that are `alike` along all
   * specified transitions. Absent if the table is too large.
   */
  readonly differentiation?: { readonly length: number; readonly alike: number };
}

/** Every two rows are compared. */
const MOST_ROWS = 4000;

/** Breadth first over pairs of states, backwards from those whose outputs differ at once. */
function boundDifferentiation(machine: StateMachine, valid: readonly number[]): MachineStructure['differentiation'] {
  const rows = transitionsByState(machine);
  if (valid.reduce((sum, state) => sum + rows[state].length, 0) > MOST_ROWS) return undefined;
  const pairOf = (a: number, b: number): number => Math.min(a, b) * rows.length + Math.max(a, b);
  const lengths = new Map<number, number>();
  const sources = new Map<number, number[]>();
  const compare = (a: number, b: number): void => {
    const targets = new Set<number>();
    for (const first of rows[a]) {
      for (const second of rows[b]) {
        if (firstConflict(first.input, second.input) >= 0) continue;
        if (firstConflict(first.output, second.output) >= 0) return void lengths.set(pairOf(a, b), 1);
        if (first.to !== undefined && second.to !== undefined) targets.add(pairOf(first.to, second.to));
      }
    }
    for (const target of targets) {
      if (!sources.has(target)) sources.set(target, []);
      sources.get(target)?.push(pairOf(a, b));
    }
  };
  valid.forEach((a, index) => valid.slice(0, index).forEach((b) => compare(a, b)));
  let longest = 0;
  for (const [pair, length] of lengths) {
    longest = length;
    for (const source of sources.get(pair) ?? []) if (!lengths.has(source)) lengths.set(source, length + 1);
  }
  return { length: longest, alike: (valid.length * (valid.length - 1)) / 2 - lengths.size };
}

/** What makes a state table easy or hard to test. Only its specified transitions count. */
export function analyzeMachine(machine: StateMachine): MachineStructure {
  const valid = reachableStates(machine);
  return {
    validStates: valid.length,
    synchronizing: findSynchronizing(machine),
    shiftable: findShiftColumns(machine),
    counterCycle: findCounterCycle(machine),
    justification: shortestTransfer(machine, 0, valid[valid.length - 1])?.length ?? 0,
    differentiation: boundDifferentiation(machine, valid),
  };
}
