// Recognizes the easily testable machines of Ooi's dissertation by their columns.
import { reachableStates, type StateMachine } from '@core/fsm';
import { firstConflict } from '@core/fsm/internal';
import { distinctMoves, tableColumns, type Column } from './columns.js';

/** `inputs` are the cubes of the columns. */
export type ColumnSearch =
  { readonly status: 'found'; readonly inputs: readonly string[] } | { readonly status: 'none' | 'unknown' };

/** A column that leads through all valid states in one cycle. */
export function findCounterCycle(machine: StateMachine): ColumnSearch {
  const states = reachableStates(machine).sort((a, b) => a - b);
  const { columns, complete } = tableColumns(machine, {
    states,
    admits: (state, to, earlier) => to >= 0 && (to !== state || states.length === 1) && !earlier.includes(to),
  });
  const positions = new Map(states.map((state, position) => [state, position]));
  const cycle = columns.find(({ next }) => {
    let length = 1;
    for (let state = next[0]; state !== 0; state = next[positions.get(state) ?? 0]) length++;
    return length === states.length;
  });
  return cycle ? { status: 'found', inputs: [cycle.input] } : { status: complete ? 'none' : 'unknown' };
}

/** A shift merges the states that differ in the bit that leaves. If the outputs show that bit, any shifts distinguish. */
function showsLostBit({ next, rows }: Column): boolean {
  const differ = (a: number, b: number): boolean =>
    rows[a].some((first) => rows[b].some((second) => firstConflict(first.output, second.output) >= 0));
  return next.every((to, state) => {
    const twin = next.indexOf(to);
    return twin === state ? next.includes(to, state + 1) : differ(state, twin);
  });
}

function isShiftRegister(zero: Column, one: Column): boolean {
  const count = zero.next.length;
  const shift = (state: number, bit: number): number => (bit === 1 ? one : zero).next[state];
  let stateOf = [0];
  while (stateOf.length < count) stateOf = stateOf.flatMap((state) => [shift(state, 0), shift(state, 1)]);
  return (
    new Set(stateOf).size === count &&
    stateOf.every((state, code) => [0, 1].every((bit) => shift(state, bit) === stateOf[(2 * code + bit) % count]))
  );
}

/** Two columns that make the machine a binary shift register under some encoding, with outputs that show its last bit. */
export function findShiftColumns(machine: StateMachine): ColumnSearch {
  const count = machine.states.length;
  if (count < 2 || (count & (count - 1)) !== 0) return { status: 'none' };
  const { columns, complete } = tableColumns(machine, {
    admits: (_, to, earlier) => to >= 0 && earlier.indexOf(to) === earlier.lastIndexOf(to),
  });
  const candidates = distinctMoves(columns.filter(showsLostBit));
  for (const [index, zero] of candidates.entries()) {
    const one = candidates.slice(index + 1).find((other) => isShiftRegister(zero, other));
    if (one) return { status: 'found', inputs: [zero.input, one.input] };
  }
  return { status: complete ? 'none' : 'unknown' };
}
