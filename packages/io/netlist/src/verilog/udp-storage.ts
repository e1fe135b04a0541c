// Finds the flip-flop or the latch that a sequential table describes.
//
// Tables are written for simulators, and leave out what cannot happen: a reset ends only in state 0, so no row says what
// state 1 does then. So a table is run, from an unknown state and with one input changing at a time, and only the states
// that it reaches count. A model is proposed from those runs, and is then run beside the table. It is accepted only if
// the table has the model's value wherever the model knows one, so a wrong proposal is refused and never believed.
import { evaluate, logic, type Expression, type Storage, type Ternary } from '@core/design';
import { bit, cover, type Level, type Table } from './udp-table.js';

/** One input changes in a state that the table can be in. `vector` is the inputs after that. */
interface Change {
  readonly vector: number;
  readonly pin: number;
  readonly before: Level;
  readonly after: Level;
}

/** Every change that can happen once the table starts in one of some states, at any vector. */
function reachableChanges(table: Table, starts: readonly Level[]): Change[] {
  const changes: Change[] = [];
  const seen = table.vectors.map(() => new Set(starts));
  const queue = table.vectors.flatMap((vector) => starts.map((state) => [vector, state] as const));
  for (const [from, before] of queue) {
    for (const pin of table.pins.keys()) {
      const vector = from ^ (1 << pin);
      const after = table.step(vector, before, pin);
      changes.push({ vector, pin, before, after });
      if (!seen[vector].has(after)) queue.push([vector, after]);
      seen[vector].add(after);
    }
  }
  return changes;
}

/** What the state can be at a vector: one level, `either`, or `x` if it is never known there or can be lost there. */
type Settled = Level | 'either';

function settledStates(table: Table, changes: readonly Change[]): Settled[] {
  const states = table.vectors.map(() => new Set<Level>());
  for (const { vector, before, after } of changes) if (before !== 'x' || after !== 'x') states[vector].add(after);
  return states.map((found) => (found.size === 0 || found.has('x') ? 'x' : found.size > 1 ? 'either' : [...found][0]));
}

/** An asynchronous input, which is active at `level`. */
interface Force {
  readonly pin: number;
  readonly level: number;
  readonly state: Settled;
}

/** The asynchronous inputs. Each leaves one state wherever it is active, but where another wins or the two fight. */
function findForces({ pins, vectors }: Table, settled: readonly Settled[]): Force[] {
  const forces: Force[] = [];
  let free = vectors;
  for (let found = true; found;) {
    found = pins.some((_, pin) =>
      [0, 1].some((level) => {
        const states = new Set(free.filter((vector) => bit(vector, pin) === level).map((vector) => settled[vector]));
        states.delete('x');
        if (states.size !== 1 || states.has('either')) return false;
        forces.push({ pin, level, state: [...states][0] });
        free = free.filter((vector) => bit(vector, pin) !== level);
        return true;
      }),
    );
  }
  return forces;
}

const edgeOf = ({ pins }: Table, { vector, pin }: Change): string =>
  `${pins[pin]} ${bit(vector, pin) ? 'rises' : 'falls'}`;

function describe(table: Table, change: Change): string {
  const others = table.pins.flatMap((name, pin) => (pin === change.pin ? [] : `${name}=${bit(change.vector, pin)}`));
  const levels = others.length > 0 ? ` with ${others.join(', ')}` : '';
  return `gives ${change.after} when ${edgeOf(table, change)} in state ${change.before}${levels}`;
}

function propose(table: Table, changes: readonly Change[]): Storage | string {
  const pins = table.pins.map(logic.pin);
  const settled = settledStates(table, changes);
  const forces = findForces(table, settled);
  const isForced = (vector: number, state: Level): boolean =>
    forces.some((force) => force.state === state && bit(vector, force.pin) === force.level);
  const free = new Set(table.vectors.filter((vector) => !isForced(vector, '0') && !isForced(vector, '1')));
  // Only a set and a reset together may lose the state. Anywhere else, that is a gap in the table.
  const losses = changes.filter(({ before, after }) => before !== 'x' && after === 'x');
  const gap = losses.find(({ vector }) => !isForced(vector, '0') || !isForced(vector, '1'));
  if (gap) return describe(table, gap);
  const [clear, preset] = (['0', '1'] as const).map((state) => {
    const isActive = (vector: number): boolean =>
      isForced(vector, state) && (losses.length > 0 || settled[vector] === state);
    return table.vectors.some(isActive) ? cover(pins, isActive) : undefined;
  });
  const known = changes.filter(({ vector, before }) => free.has(vector) && before !== 'x');
  if (![...free].some((vector) => settled[vector] === 'either')) return 'holds only one of the two states';
  const isOpen = (vector: number): boolean => free.has(vector) && /[01]/.test(settled[vector]);
  if ([...free].some(isOpen)) {
    const clock = cover(pins, (vector) => (free.has(vector) ? isOpen(vector) : undefined));
    const next = cover(pins, (vector) => (isOpen(vector) ? settled[vector] === '1' : undefined));
    return { kind: 'latch', clock, next, clear, preset };
  }
  const acting = known.filter(({ before, after }) => before !== after);
  if (acting.length === 0) return 'has no clock';
  const [{ pin, vector }] = acting;
  if (forces.some((force) => force.pin === pin))
    return `has ${table.pins[pin]} both as its clock and as a set or a reset`;
  const isClocked = (change: Change): boolean => change.pin === pin && bit(change.vector, pin) === bit(vector, pin);
  const other = acting.find((change) => !isClocked(change));
  if (other) return `changes its state both when ${edgeOf(table, acting[0])} and when ${edgeOf(table, other)}`;
  const loaded = new Map(
    known
      .filter(isClocked)
      .map(({ vector, before, after }) => [vector | (Number(before) << pins.length), after === '1']),
  );
  const next = cover([...pins, logic.state], (withState) => loaded.get(withState));
  return { kind: 'flip-flop', clock: bit(vector, pin) ? pins[pin] : logic.not(pins[pin]), next, clear, preset };
}

/** A change after which the model knows a value that the table does not have, if there is one. */
function findDifference(table: Table, storage: Storage, starts: readonly Level[]): Change | undefined {
  const valueAt = (part: Expression | undefined, vector: number, state?: Ternary): Ternary =>
    part ? evaluate(part, (name) => bit(vector, table.pins.indexOf(name)), state) : 0;
  const [clock, clear, preset] = [storage.clock, storage.clear, storage.preset].map((part) =>
    table.vectors.map((vector) => valueAt(part, vector) === 1),
  );
  const isLatch = storage.kind === 'latch';
  const follow = (from: number, vector: number, state: Ternary): Ternary => {
    if (clear[vector] || preset[vector]) return clear[vector] && preset[vector] ? 'X' : clear[vector] ? 0 : 1;
    return clock[vector] && (isLatch || !clock[from]) ? valueAt(storage.next, vector, state) : state;
  };
  const queue = table.vectors
    .filter((vector) => !clear[vector] && !preset[vector] && !(isLatch && clock[vector]))
    .flatMap((vector) => starts.map((state): [number, Level, Ternary] => [vector, state, 'X']));
  const seen = new Set(queue.map(String));
  for (const [from, before, modelled] of queue) {
    for (const pin of table.pins.keys()) {
      const vector = from ^ (1 << pin);
      const [after, expected] = [table.step(vector, before, pin), follow(from, vector, modelled)];
      if (expected !== 'X' && after !== `${expected}`) return { vector, pin, before, after };
      const { size } = seen;
      if (seen.add(String([vector, after, expected])).size > size) queue.push([vector, after, expected]);
    }
  }
  return undefined;
}

export const NEVER_KNOWN = 'gives no known value while its inputs are known';

/** The stored bit of a table, or what the table does that no flip-flop or latch does. */
export function storageOfTable(table: Table): Storage | string {
  // A toggle flip-flop never leaves the unknown state by itself.
  for (const starts of [['x'], ['0', '1']] as const) {
    const changes = reachableChanges(table, starts);
    if (changes.every(({ after }) => after === 'x')) continue;
    const storage = propose(table, changes);
    if (typeof storage === 'string') return storage;
    const difference = findDifference(table, storage, starts);
    return difference ? describe(table, difference) : storage;
  }
  return NEVER_KNOWN;
}
