import { logic, type Expression, type Storage } from '@core/design';
import { valueOf, type Group } from './syntax.js';

const MAX_INPUTS = 6;
const MAX_NODES = 4;

interface Row {
  readonly inputs: readonly string[];
  /** A letter for each node. */
  readonly present: string;
  readonly next: string;
}

/** `L/H` and `H/L` stand for two rows. */
function readRows(table: string): Row[] {
  return table.split(',').flatMap((row) =>
    ['$1', '$2'].map((half) => {
      const [inputs, present = '', next = ''] = row.replace(/([LH])\/([LH])/g, half).split(':');
      const letters = (text: string): string => text.replace(/[\s\\]/g, '');
      return { inputs: inputs.match(/~?[^\s\\]/g) ?? [], present: letters(present), next: letters(next) };
    }),
  );
}

const vectorsOf = (count: number): number[] => Array.from({ length: 1 << count }, (_, values) => values);

/** The cubes that no larger one contains, as a sum. With all of them, unknown inputs spoil no more than they must. */
function sumOfPrimes(pins: readonly Expression[], isOne: (values: number) => boolean): Expression {
  const all = vectorsOf(pins.length);
  const primes: { mask: number; values: number }[] = [];
  for (const mask of all) {
    for (const values of all.filter((values) => (values & ~mask) === 0)) {
      const covered = primes.some((prime) => (prime.mask & ~mask) === 0 && (values & prime.mask) === prime.values);
      if (!covered && all.every((other) => (other & mask) !== values || isOne(other))) primes.push({ mask, values });
    }
  }
  const literals = ({ mask, values }: (typeof primes)[number]): Expression[] =>
    pins.flatMap((pin, bit) => ((mask >> bit) & 1 ? [(values >> bit) & 1 ? pin : logic.not(pin)] : []));
  return logic.join(
    'or',
    primes.map((prime) => logic.join('and', literals(prime))),
  );
}

/** The letters of the nodes after a step from the `present` ones. The first row that fits decides. */
function step(rows: readonly Row[], values: number, present: string): string {
  const fits = (level: string, actual: string): boolean => level === '-' || level === actual;
  const row = rows.find(
    (each) =>
      each.inputs.every((level, bit) => fits(level, 'LH'[(values >> bit) & 1])) &&
      Array.from(present).every((level, node) => fits(each.present[node], level)),
  );
  return Array.from(present, (level, node) => (row?.next[node] === 'N' ? level : (row?.next[node] ?? 'X'))).join('');
}

/** The latch whose state after each input vector is `effects`: a letter for having held 0, and one for 1. */
function latchOf(pins: readonly Expression[], effects: readonly string[]): Storage | undefined {
  const loads = (values: number): boolean => effects[values] !== 'LH';
  if (!effects.every((effect) => /^(LL|HH|LH)$/.test(effect)) || !effects.includes('LH')) return undefined;
  for (const [bit, pin] of pins.entries()) {
    for (const open of [0, 1]) {
      if (!effects.every((_, values) => loads(values) === (((values >> bit) & 1) === open))) continue;
      const isOne = (values: number): boolean => effects[(values & ~(1 << bit)) | (open << bit)] === 'HH';
      return { kind: 'latch', clock: open ? pin : logic.not(pin), next: sumOfPrimes(pins, isOne) };
    }
  }
  if (!effects.some((_, values) => loads(values))) return undefined;
  return {
    kind: 'latch',
    clock: sumOfPrimes(pins, loads),
    next: sumOfPrimes(pins, (values) => effects[values] === 'HH'),
  };
}

/** The stored bit of a state table, and the value of each of its nodes. */
export interface TableModel {
  readonly storage: Storage;
  readonly nodes: readonly Expression[];
}

/** The model in which node `own` is the stored bit, and the nodes in the mask `inverted` start as its complement. */
function modelOf(
  rows: readonly Row[],
  pins: readonly Expression[],
  own: number,
  inverted: number,
): TableModel | undefined {
  const nodes = Array.from(rows[0].next, (_, node) => node);
  const letters = (state: number): string => nodes.map((node) => 'LH'[state ^ ((inverted >> node) & 1)]).join('');
  const after = vectorsOf(pins.length).map((values) => [0, 1].map((state) => step(rows, values, letters(state))));
  const storage = latchOf(
    pins,
    after.map(([low, high]) => low[own] + high[own]),
  );
  const valueOfNode = (node: number): Expression | undefined => {
    if (after.flat().every((next) => next[node] === letters(Number(next[own] === 'H'))[node]))
      return (inverted >> node) & 1 ? logic.not(logic.state) : logic.state;
    // A node that remembers nothing, such as the gated clock itself, is a function of the pins and the bit.
    const isGate = rows.every(({ present, next }) => present[node] === '-' && /[LH]/.test(next[node]));
    const isOne = (values: number): boolean => after[values % after.length][values >> pins.length][node] === 'H';
    return isGate ? sumOfPrimes([...pins, logic.state], isOne) : undefined;
  };
  const values = storage ? nodes.flatMap((node) => valueOfNode(node) ?? []) : [];
  return storage && values.length === nodes.length ? { storage, nodes: values } : undefined;
}

/** A flip-flop's table reads like a latch's, with the active edge of its clock for the level that opens it. */
function withoutEdge(rows: readonly Row[], column: number, edge: string): Row[] {
  const levels: Partial<Record<string, string>> = { [edge]: 'H', [`~${edge}`]: 'L', '-': '-' };
  return rows.map((row) => ({ ...row, inputs: row.inputs.with(column, levels[row.inputs[column]] ?? '?') }));
}

/** What a `statetable` on these pins describes, if its nodes together store one bit, in a latch or a plain flip-flop. */
export function readStateTable(table: Group, pins: readonly Expression[], nodeCount: number): TableModel | undefined {
  const written = readRows(valueOf(table, 'table') ?? '');
  const isWhole = ({ inputs, present, next }: Row): boolean =>
    inputs.length === pins.length && present.length === nodeCount && next.length === nodeCount;
  if (pins.length > MAX_INPUTS || nodeCount > MAX_NODES || !written.every(isWhole)) return undefined;
  const edge = written.flatMap(({ inputs }) => inputs).find((level) => /^[RF]$/.test(level));
  const column = Math.max(...pins.map((_, bit) => (written.some(({ inputs }) => inputs[bit] === edge) ? bit : -1)));
  const rows = edge ? withoutEdge(written, column, edge) : written;
  if (!rows.every(({ inputs }) => /^[LH-]+$/.test(inputs.join('')))) return undefined;
  for (let own = 0; own < nodeCount; own++) {
    for (const inverted of vectorsOf(nodeCount).filter((mask) => !((mask >> own) & 1))) {
      const model = modelOf(rows, pins, own, inverted);
      if (!model) continue;
      if (!edge) return model;
      if (model.storage.clock !== pins[column]) return undefined;
      const clock = edge === 'R' ? pins[column] : logic.not(pins[column]);
      return { ...model, storage: { ...model.storage, kind: 'flip-flop', clock } };
    }
  }
  return undefined;
}
