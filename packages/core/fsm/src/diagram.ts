import { transitionsByState, type StateTable } from './machine.js';
import { reachableStates } from './transfers.js';

/** The content of `states.json`. */
export interface StateDiagram {
  /** One for each bit of a code. */
  readonly flipFlops: readonly string[];
  /** The inputs that reset the machine, each with its value. */
  readonly reset: readonly (readonly [string, 0 | 1])[];
  /** The first is the reset state. */
  readonly states: readonly {
    readonly code: string;
    readonly name?: string;
    /** The reset state leads to it. */
    readonly isValid: boolean;
    /** Whether tests are applied in it, for a method that chooses such states. */
    readonly isTested?: boolean;
    /** Where the machine's own transitions lead, as indices. */
    readonly next: readonly number[];
  }[];
}

/** A table as it is in gates whose `flipFlops` hold the `codes`, and that have the input `reset`. */
export function diagramOfTable({ machine, codes }: StateTable, flipFlops: readonly string[]): StateDiagram {
  const valid = new Set(reachableStates(machine));
  return {
    flipFlops,
    reset: [['reset', 1]],
    states: transitionsByState(machine).map((rows, index) => ({
      code: codes[index],
      name: machine.states[index],
      isValid: valid.has(index),
      next: [...new Set(rows.flatMap(({ to }) => to ?? []))],
    })),
  };
}
