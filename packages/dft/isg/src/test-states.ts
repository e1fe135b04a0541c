import { compatible, mergeCubes, rowWithin } from './state-cubes.js';

export interface TestStates {
  /** The valid test states, in the order of the valid states. */
  readonly valid: string[];
  /** The invalid test states, as cubes that hold no valid state. */
  readonly invalid: string[];
  /** For each cube, the member of `valid` or `invalid` that serves it. */
  readonly stateOf: string[];
}

/** The cycles that it takes to get from one valid state to another. */
export type Distance = (from: string, to: string) => number;

/** Gives each cube, as the list of its valid states, an on-flag state: the first one, as the paper does. */
function switchOnFirst(choices: readonly (readonly string[])[], on: Set<string>): void {
  for (const states of choices) if (!states.some((state) => on.has(state))) on.add(states[0]);
}

/** The same with the traversal in mind: few states, close to each other or to the start. */
function switchOnNearest(
  choices: readonly (readonly string[])[],
  on: Set<string>,
  start: string,
  distance: Distance,
): void {
  // A cube with little choice goes first, since the state that it forces may serve the freer ones.
  let waiting = choices.filter((states) => !states.some((state) => on.has(state))).sort((a, b) => a.length - b.length);
  while (waiting.length > 0) {
    const served = new Map<string, number>();
    for (const state of waiting.flat()) served.set(state, (served.get(state) ?? 0) + 1);
    const most = waiting[0].reduce((count, state) => Math.max(count, served.get(state) ?? 0), 0);
    const origins = on.size > 0 ? [...on] : [start];
    const { state: chosen } = waiting[0]
      .filter((state) => served.get(state) === most)
      .map((state) => ({ state, gap: origins.reduce((gap, from) => Math.min(gap, distance(from, state)), Infinity) }))
      .reduce((best, other) => (other.gap < best.gap ? other : best));
    on.add(chosen);
    waiting = waiting.filter((states) => !states.includes(chosen));
  }
  // Later choices can leave an earlier one with nothing to serve alone.
  for (const state of [...on]) {
    on.delete(state);
    if (!choices.every((states) => states.some((other) => on.has(other)))) on.add(state);
  }
}

/**
 * Serves the state cubes of a test set with few states. A cube goes to a valid state if it holds one, and by preference
 * to one that is a test state already; the others are merged with each other. Hosokawa, Date and Muraoka, "A Test State
 * Reduction Method for FSMs with Non-Scan DFT Using Don't Care Inputs Identification Technique", figure 6.
 * The first of the valid states is the reset state.
 */
export function compactTestStates(
  validStates: readonly string[],
  cubes: readonly string[],
  distance?: Distance,
): TestStates {
  const distinct = [...new Set(cubes)];
  const specifiedFirst = [
    ...distinct.filter((cube) => !cube.includes('X')),
    ...distinct.filter((cube) => cube.includes('X')),
  ];
  const choices: string[][] = [];
  const outside: string[] = [];
  for (const cube of specifiedFirst) {
    const states = validStates.filter((state) => compatible(state, cube));
    if (states.length > 0) choices.push(states);
    else outside.push(cube);
  }

  const on = new Set<string>();
  if (distance) {
    for (const states of choices) if (states.length === 1) on.add(states[0]);
    switchOnNearest(choices, on, validStates[0], distance);
  } else switchOnFirst(choices, on);

  const valid = validStates.filter((state) => on.has(state));
  const invalid = mergeCubes(outside);
  const testStates = [...valid, ...invalid];
  return { valid, invalid, stateOf: cubes.map((cube) => rowWithin(testStates, cube)) };
}
