/** A row of a state table. `input` and `output` are cubes of 0, 1 and `-`; states are indices into `states`. */
export interface Transition {
  readonly input: string;
  /** Absent if the row holds in every state. */
  readonly from?: number;
  /** Absent if any next state will do. */
  readonly to?: number;
  readonly output: string;
}

/** A Mealy machine. Rows may overlap where they agree, and what no row specifies is a don't care. */
export interface StateMachine {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The first is the reset state. */
  readonly states: readonly string[];
  readonly transitions: readonly Transition[];
  /** A code for each state, if the machine's file gives them. */
  readonly codes?: readonly string[];
}

/** For each state the rows that hold in it, in their order. */
export function transitionsByState({ states, transitions }: StateMachine): Transition[][] {
  const lists = states.map((): Transition[] => []);
  for (const transition of transitions)
    for (const list of transition.from === undefined ? lists : [lists[transition.from]]) list.push(transition);
  return lists;
}

/** The first column where one cube has 0 and the other 1, or −1 if the cubes meet. */
export function firstConflict(a: string, b: string): number {
  for (let column = 0; column < a.length; column++)
    if (a[column] !== b[column] && a[column] !== '-' && b[column] !== '-') return column;
  return -1;
}

/** The table that a controller was synthesized from, and each state's code. The first is that of the reset state. */
export interface StateTable {
  readonly machine: StateMachine;
  readonly codes: readonly string[];
}
