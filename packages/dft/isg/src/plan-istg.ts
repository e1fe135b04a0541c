import type { TableRow } from '@core/fsm/internal';
import { compatible, countX, fillFrom, mergeCubes, rowWithin } from './state-cubes.js';
import type { TwoPatternTest } from './two-pattern-tests.js';

/** Strategy 1 aims at few rows in the generator's truth table, and strategy 2 at few different outputs. */
export type Strategy = 1 | 2;

/** In test mode, these inputs and this value of `t_sel` lead from `state` to a state within the cube `next`. */
export interface Jump {
  inputs: string;
  state: string;
  select: number;
  next: string;
}

export interface IstgPlan {
  readonly jumps: readonly Jump[];
  /** The jump that is the first vector of each test. */
  readonly jumpOf: readonly Jump[];
  readonly selectBits: number;
  /** From the inputs, the state and `t_sel`, lowest bit first, to the next state. */
  readonly rows: readonly TableRow[];
}

/** Partitions cubes into cliques of compatible ones, the most specified first, and gives each its clique's intersection. */
function partition(cubes: readonly string[]): string[] {
  const cliques = mergeCubes(cubes.toSorted((a, b) => countX(a) - countX(b)));
  return cubes.map((cube) => rowWithin(cliques, cube));
}

/** Fills the `X` of a cube with the bits of a number, lowest first. */
export function fillWith(cube: string, bits: number): string {
  let place = 1 / 2;
  return cube.replace(/X/g, () => String(Math.floor(bits / (place *= 2)) % 2));
}

/** A first state is valid if it can be, since the machine gets there by itself. The others share few invalid states. */
function completeFirstStates(jumps: readonly Jump[], validStates: readonly string[]): string[] {
  for (const jump of jumps) jump.state = validStates.find((state) => compatible(state, jump.state)) ?? jump.state;
  const valid = new Set(validStates);
  const outside = jumps.filter(({ state }) => !valid.has(state));
  partition(outside.map(({ state }) => state)).forEach((cube, index) => (outside[index].state = fillWith(cube, 0)));
  return [...new Set(outside.map(({ state }) => state))];
}

/** Completes the inputs, and gives jumps that would contradict each other different values of `t_sel`. */
function tellApart(jumps: readonly Jump[], shareInputs: boolean): Map<string, Jump> {
  const table = new Map<string, Jump>();
  for (const jump of jumps.toSorted((a, b) => countX(a.inputs) - countX(b.inputs))) {
    const cube = jump.inputs;
    const fills = shareInputs ? 2 ** countX(cube) : 1;
    for (let code = 0; ; code++) {
      [jump.inputs, jump.select] = [fillWith(cube, code % fills), Math.floor(code / fills)];
      const key = `${jump.inputs}${jump.state} ${jump.select}`;
      const { next } = table.get(key) ?? jump;
      if (!compatible(next, jump.next)) continue;
      table.set(key, { ...jump, next: fillFrom(next, jump.next) });
      break;
    }
  }
  return table;
}

/**
 * The truth table of a generator that makes the transition of every invalid test, and leads to each first state that is
 * invalid. With `shareInputs`, the inputs that a test leaves open do the work of `t_sel` as far as they can.
 */
export function planIstg(
  tests: readonly TwoPatternTest[],
  validStates: readonly string[],
  strategy: Strategy,
  shareInputs: boolean,
): IstgPlan {
  const [inputs, width] = [tests[0].firstInputs.length, validStates[0].length];
  const seconds = tests.map(({ secondState }) => secondState);
  const outputs = strategy === 2 ? partition(seconds) : seconds;
  const merged = partition(tests.map((test, index) => test.firstInputs + test.firstState + outputs[index]));
  const byCube = new Map(
    merged.map((cube): [string, Jump] => [
      cube,
      { inputs: cube.slice(0, inputs), state: cube.slice(inputs, -width), select: 0, next: cube.slice(-width) },
    ]),
  );
  const jumps = [...byCube.values()];
  const valid = new Set(validStates);
  for (const first of completeFirstStates(jumps, validStates)) {
    const entry = jumps.find(({ state, next }) => valid.has(state) && compatible(next, first));
    if (entry) entry.next = first;
    else jumps.push({ inputs: 'X'.repeat(inputs), state: validStates[0], select: 0, next: first });
  }

  const table = [...tellApart(jumps, shareInputs).values()];
  const selectBits = 32 - Math.clz32(table.reduce((most, { select }) => Math.max(most, select), 0));
  return {
    jumps: table,
    jumpOf: merged.flatMap((cube) => byCube.get(cube) ?? []),
    selectBits,
    rows: table.map((jump) => ({
      input: jump.inputs + jump.state + fillWith('X'.repeat(selectBits), jump.select),
      output: jump.next.replaceAll('X', '-'),
    })),
  };
}
