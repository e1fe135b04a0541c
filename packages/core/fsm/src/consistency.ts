import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import { firstConflict, transitionsByState, type StateMachine, type Transition } from './machine.js';

const FEW_ROWS = 32;

function disagreement({ states, outputs }: StateMachine, a: Transition, b: Transition): string | undefined {
  if (firstConflict(a.input, b.input) >= 0) return undefined;
  if (a.to !== undefined && b.to !== undefined && a.to !== b.to)
    return `go to both ${quote(states[a.to])} and ${quote(states[b.to])}`;
  const column = firstConflict(a.output, b.output);
  return column < 0 ? undefined : `set ${quote(outputs[column])} to both 0 and 1`;
}

const pairsOf = ({ length }: readonly unknown[]): number => (length * (length - 1)) / 2;

/** Splits rows by the values of their inputs into groups with fewer pairs. Any two rows that overlap share a group. */
function* overlappingGroups(all: readonly Transition[], spend: (count: number) => void): Generator<typeof all> {
  const pending = [{ rows: all, column: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { rows, column } = next;
    if (rows.length <= FEW_ROWS || column === rows[0].input.length) {
      spend(pairsOf(rows));
      yield rows;
      continue;
    }
    spend(rows.length);
    const halves = ['0', '1'].map((other) => rows.filter(({ input }) => input[column] !== other));
    const parts = pairsOf(halves[0]) + pairsOf(halves[1]) < pairsOf(rows) ? halves : [rows];
    for (const part of parts) pending.push({ rows: part, column: column + 1 });
  }
}

/** Throws an `InputError` if two transitions overlap and disagree. `locate` gives the place of each, by its index. */
export function checkConsistency(machine: StateMachine, locate: (transition: number) => SourceLocation): void {
  const placeOf = (row: Transition): SourceLocation => locate(machine.transitions.indexOf(row));
  const compare = (state: number, a: Transition, b: Transition): void => {
    const problem = disagreement(machine, a, b);
    if (!problem) return;
    const input = a.input.replace(/-/g, (_, column: number) => b.input[column]);
    const place = `in state ${quote(machine.states[state])}${input && ` with input ${quote(input)}`}`;
    throw new InputError({
      code: 'contradictory-rows',
      message: `lines ${placeOf(a).line} and ${placeOf(b).line} contradict each other: ${place} they ${problem}`,
      remedy: 'Make their inputs differ in some column, or make them agree. No row takes priority.',
      location: placeOf(b),
    });
  };
  let comparisons = 0;
  transitionsByState(machine).forEach((all, state) => {
    const spend = (count: number): void => {
      if ((comparisons += count) > LIMITS.rowComparisons) throw tooLarge('rowComparisons', placeOf(all[0]));
    };
    for (const rows of overlappingGroups(all, spend))
      for (let later = 1; later < rows.length; later++)
        for (let earlier = 0; earlier < later; earlier++) compare(state, rows[earlier], rows[later]);
  });
}
