import { logic, type Expression, type Storage } from '@core/design';
import { valueOf, type Group } from './syntax.js';

const MAX_INPUTS = 6;

interface Row {
  readonly inputs: readonly string[];
  readonly present: string;
  readonly next: string;
}

/** `L/H` and `H/L` stand for two rows. */
function readRows(table: string): Row[] {
  return table.split(',').flatMap((row) =>
    ['$1', '$2'].map((half) => {
      const [inputs, present = '', next = ''] = row.replace(/([LH])\/([LH])/g, half).split(':');
      return { inputs: inputs.match(/~?[^\s\\]/g) ?? [], present: present.trim(), next: next.replace(/[\s\\]/g, '') };
    }),
  );
}

/** The cubes that no larger one contains, as a sum. With all of them, unknown inputs spoil no more than they must. */
function sumOfPrimes(pins: readonly Expression[], isOne: (values: number) => boolean, all: number[]): Expression {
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

/** The latch that a `statetable` describes, if it is exactly that: one node, which one level of one pin holds. */
export function latchOfTable(table: Group, resolve: (name: string) => Expression): Storage | undefined {
  const [names, nodes] = [0, 1].map((index) => table.names.at(index)?.match(/\S+/g) ?? []);
  const rows = readRows(valueOf(table, 'table') ?? '');
  const levels = rows.every(({ inputs }) => inputs.length === names.length && /^[LH-]+$/.test(inputs.join('')));
  if (nodes.length !== 1 || names.length > MAX_INPUTS || !levels) return undefined;
  const fits = (level: string, value: number): boolean => level === '-' || level === 'LH'[value];
  const step = (values: number, state: number): string => {
    const row = rows.find(
      ({ inputs, present }) => fits(present, state) && inputs.every((level, bit) => fits(level, (values >> bit) & 1)),
    );
    return row?.next === 'N' ? 'LH'[state] : (row?.next ?? 'X');
  };
  const all = Array.from({ length: 1 << names.length }, (_, values) => values);
  const effects = all.map((values) => step(values, 0) + step(values, 1));
  const pins = [...names].map(resolve);
  for (const [bit, pin] of pins.entries()) {
    for (const open of [0, 1]) {
      if (!all.every((values) => (((values >> bit) & 1) === open ? /^(LL|HH)$/ : /^LH$/).test(effects[values])))
        continue;
      const isOne = (values: number): boolean => effects[(values & ~(1 << bit)) | (open << bit)] === 'HH';
      return { kind: 'latch', clock: open ? pin : logic.not(pin), next: sumOfPrimes(pins, isOne, all) };
    }
  }
  return undefined;
}
