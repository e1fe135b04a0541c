import { transitionsByState, type StateMachine, type Transition } from './machine.js';

/** Breadth first: each state that is reached, nearest first, with the state and the row that lead to it. */
function search(machine: StateMachine, start: number): Map<number, { state: number; row: Transition } | undefined> {
  const rows = transitionsByState(machine);
  const reached: ReturnType<typeof search> = new Map([[start, undefined]]);
  for (const state of reached.keys())
    for (const row of rows[state])
      if (row.to !== undefined && !reached.has(row.to)) reached.set(row.to, { state, row });
  return reached;
}

/** The states that specified transitions lead to from a state, the reset state by default: itself, then the nearest. */
export function reachableStates(machine: StateMachine, from = 0): number[] {
  return [...search(machine, from).keys()];
}

/** The input cubes of a shortest way from one state to another, if there is one. */
export function shortestTransfer(machine: StateMachine, from: number, to: number): string[] | undefined {
  const reached = search(machine, from);
  if (!reached.has(to)) return undefined;
  const inputs: string[] = [];
  for (let step = reached.get(to); step; step = reached.get(step.state)) inputs.push(step.row.input);
  return inputs.reverse();
}
