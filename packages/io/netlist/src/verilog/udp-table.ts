// The table of a user-defined primitive, as a simulator applies it to known values.
import { logic, type Expression } from '@core/design';

export type Level = '0' | '1' | 'x';

const LEVELS: Partial<Record<string, string>> = { 0: '0', 1: '1', x: 'x', '?': '01x', b: '01' };
const EDGES: Partial<Record<string, string>> = { r: '01', p: '01', f: '10', n: '10', '*': '??' };

export interface Row {
  /** For each input, the levels that match; for the one with an edge, those after it. */
  readonly levels: readonly string[];
  readonly edge?: { readonly input: number; readonly from: string };
  readonly state: string;
  readonly output: Level | '-';
}

export function parseRow(text: string, inputCount: number): Row | undefined {
  const match = /^((?:[01x?brfpn*]|\([01x?b]{2}\))+):(?:([01x?b]):)?([01x-])$/.exec(text);
  const entries = match?.[1].match(/\(..\)|./g)?.map((entry) => EDGES[entry] ?? entry.replace(/[()]/g, ''));
  if (!match || entries?.length !== inputCount) return undefined;
  const input = entries.findIndex((entry) => entry.length === 2);
  return {
    levels: entries.map((entry) => LEVELS[entry.slice(-1)] ?? ''),
    edge: input < 0 ? undefined : { input, from: LEVELS[entries[input][0]] ?? '' },
    state: LEVELS[match.at(2) ?? '?'] ?? '',
    output: match[3] as Row['output'],
  };
}

export const bit = (vector: number, input: number): 0 | 1 => ((vector >> input) & 1 ? 1 : 0);
const vectorsOf = (count: number): number[] => Array.from({ length: 2 ** count }, (_, vector) => vector);

/** A table with some of its inputs held. A vector is a number with a bit for each of the others, which are the `pins`. */
export class Table {
  readonly pins: readonly string[];
  readonly vectors: readonly number[];
  readonly #rows: (Pick<Row, 'state' | 'output'> & { mask: number; value: number; changed?: number })[] = [];

  constructor(rows: readonly Row[], inputs: readonly string[], held: readonly (Level | undefined)[] = []) {
    const free = [...inputs.keys()].filter((input) => !held[input]);
    this.pins = free.map((input) => inputs[input]);
    this.vectors = vectorsOf(free.length);
    for (const { levels, edge, state, output } of rows) {
      if (held.some((level, input) => level && (edge?.input === input || !levels[input].includes(level)))) continue;
      const allows = (input: number, level: 0 | 1): boolean =>
        levels[input].includes(`${level}`) && (edge?.input !== input || edge.from.includes(`${1 - level}`));
      if (free.some((input) => !allows(input, 0) && !allows(input, 1))) continue;
      const onlyAt = (level: 0 | 1): number =>
        free.reduce((mask, input, pin) => (allows(input, level ? 0 : 1) ? mask : mask | (1 << pin)), 0);
      const changed = edge && free.indexOf(edge.input);
      this.#rows.push({ mask: onlyAt(0) | onlyAt(1), value: onlyAt(1), changed, state, output });
    }
  }

  /**
   * The output after the pin `changed` has taken its value in `vector`. Rows of levels win over rows with an edge. It
   * is unknown where no row matches, and where rows contradict each other, since simulators then differ.
   */
  step(vector: number, state: Level, changed?: number): Level {
    const results: (Level | undefined)[] = [undefined, undefined];
    for (const row of this.#rows) {
      if ((vector & row.mask) !== row.value || (row.changed ?? changed) !== changed || !row.state.includes(state))
        continue;
      const [rank, output] = [row.changed === undefined ? 0 : 1, row.output === '-' ? state : row.output];
      results[rank] = (results[rank] ?? output) === output ? output : 'x';
    }
    return results[0] ?? results[1] ?? 'x';
  }
}

/** A sum of primes for a function of a vector, which may be either way where it is `undefined`. */
export function cover(variables: readonly Expression[], isOne: (vector: number) => boolean | undefined): Expression {
  const vectors = vectorsOf(variables.length);
  const off = vectors.filter((vector) => isOne(vector) === false);
  const cubes: { mask: number; vector: number }[] = [];
  const inside = (other: number, mask: number, vector: number): boolean => ((other ^ vector) & mask) === 0;
  for (const vector of vectors) {
    if (!isOne(vector) || cubes.some((cube) => inside(vector, cube.mask, cube.vector))) continue;
    let mask = vectors.length - 1;
    for (let index = variables.length - 1; index >= 0; index--) {
      const wider = mask & ~(1 << index);
      if (!off.some((other) => inside(other, wider, vector))) mask = wider;
    }
    cubes.push({ mask, vector });
  }
  const product = ({ mask, vector }: (typeof cubes)[number]): Expression =>
    logic.join(
      'and',
      variables.flatMap((variable, index) =>
        bit(mask, index) ? [bit(vector, index) ? variable : logic.not(variable)] : [],
      ),
    );
  return logic.join('or', cubes.map(product));
}
