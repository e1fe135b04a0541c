import { Random } from '@core/execution';
import { readKiss, synthesizeMachine } from '@core/fsm';
import { expect, test } from 'vitest';
import { encodeSynchronizable } from '../src/index.js';
import { simulatePowerUp } from '../src/synchronize/power-up.js';

/** `next[state][input]`, with −1 where it is open. */
function machineOf(next) {
  return {
    name: 'machine',
    inputs: ['a'],
    outputs: ['y'],
    states: next.map((_, state) => `s${state}`),
    transitions: next.flatMap((row, from) =>
      row.map((to, input) => ({ input: String(input), from, to: to < 0 ? undefined : to, output: String(from & 1) })),
    ),
  };
}

function permutations(items) {
  if (items.length === 0) return [[]];
  return items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

/** Tries every encoding in two bits, every value of the open transitions, and every sequence. */
function shortestByForce(next, scanBits) {
  const cells = [0, 1, 2, 3].flatMap((state) => next[state] ?? [-1, -1]);
  const tables = cells.reduce(
    (heads, to) => heads.flatMap((head) => (to < 0 ? [0, 1, 2, 3] : [to]).map((each) => [...head, each])),
    [[]],
  );
  let best = Infinity;
  for (const stateAt of scanBits > 0 ? permutations([0, 1, 2, 3]) : [[]]) {
    for (const table of tables) {
      const moves = [0, 1].flatMap((bit) => [
        (state) => table[2 * state + bit],
        ...(scanBits > 0 ? [(state) => stateAt[2 * bit + (stateAt.indexOf(state) & 1)]] : []),
      ]);
      const lengths = new Map([[15, 0]]);
      for (const [set, length] of lengths) {
        if (next.some((_, state) => set === 1 << state)) best = Math.min(best, length);
        if (length >= best) break;
        for (const move of moves) {
          const image = [0, 1, 2, 3].reduce((sum, state) => sum | (((set >> state) & 1) << move(state)), 0);
          if (!lengths.has(image)) lengths.set(image, length + 1);
        }
      }
    }
  }
  return best;
}

function endsOf({ machine, codes, steps }) {
  const follow = (state, { kind, bits }) =>
    kind === 'scan'
      ? codes.indexOf(bits + codes[state].slice(bits.length))
      : machine.transitions.find(({ from, input, to }) => from === state && input === bits && to !== undefined).to;
  return [...new Set(codes.map((_, state) => steps.reduce(follow, state)))];
}

test('the proved minimum is that of trying everything', async () => {
  const random = new Random(3);
  const lengths = new Set();
  for (let trial = 0; trial < 24; trial++) {
    const [count, scanBits] = [trial % 3 === 0 ? 3 : 4, trial & 1];
    const next = Array.from({ length: count }, (_, state) => [random.below(count), (state + 1) % count]);
    if (trial % 4 > 1) next[random.below(count)][0] = -1;
    const shortest = shortestByForce(next, scanBits);
    if (shortest === Infinity) continue;
    const encoded = await encodeSynchronizable(machineOf(next), { scanBits });
    expect([encoded.steps.length, encoded.lowerBound]).toEqual([shortest, shortest]);
    expect(endsOf(encoded)).toEqual([encoded.endState]);
    lengths.add(shortest);
  }
  expect(lengths.size).toBeGreaterThan(2);
});

const counter = (count) => machineOf(Array.from({ length: count }, (_, state) => [state, (state + 1) % count]));

test('a counter needs two scan inputs, of which the second overlaps', async () => {
  const encoded = await encodeSynchronizable(counter(4), { endState: 's2' });
  expect(encoded.steps.map(({ kind }) => kind)).toEqual(['scan', 'normal', 'scan']);
  expect(encoded).toMatchObject({ overlappedLength: 2, lowerBound: 3, endState: 2 });
  expect(endsOf(encoded)).toEqual([2]);
});

test('the exact search shortens what min_ess finds', async () => {
  const encoded = await encodeSynchronizable(counter(6));
  expect(encoded.steps.length).toBeLessThan(encoded.heuristicLength);
  expect(encoded.lowerBound).toBe(encoded.steps.length);
  expect(endsOf(encoded)).toEqual([encoded.endState]);
});

test('the gates have the chosen transitions, and gates without them are caught', async () => {
  const table = readKiss('.i 1\n.o 1\n0 c b 0\n1 a a 1\n1 b c 0\n1 c a 0\n', 'open.kiss2');
  const encoded = await encodeSynchronizable(table, { scanBits: 0 });
  expect(encoded.chosen).toEqual({ unspecified: 2, invalid: 1 });
  const protocol = { clocks: [], chains: [], shift: new Map() };
  const check = (machine) =>
    simulatePowerUp(encoded, {
      netlist: synthesizeMachine(machine, encoded.codes),
      protocol,
      register: ['state0', 'state1'],
    });
  expect(check(encoded.machine).vectors).toEqual(['0']);
  const transitions = encoded.machine.transitions.map((row) => (row.from === 3 ? { ...row, to: 3 } : row));
  expect(() => check({ ...encoded.machine, transitions })).toThrow('the sequence takes');
});

test.each([
  [{ stateBits: 1 }, 'usage'],
  [{ scanBits: 3 }, 'usage'],
  [{ endState: 'nowhere' }, 'usage'],
  [{ scanBits: 0, effort: 'fast' }, 'not-applicable'],
])('refuses %j', async (options, code) => {
  await expect(encodeSynchronizable(counter(4), options)).rejects.toMatchObject({ diagnostic: { code } });
});
