import { Budget, Random } from '@core/execution';
import { expect, test } from 'vitest';
import { Formula, solve } from '../src/index.js';
import { FALSE, TRUE } from '../src/internal.js';

function pigeonhole(holes) {
  const formula = new Formula();
  const seats = Array.from({ length: holes + 1 }, () => Array.from({ length: holes }, () => formula.variable()));
  seats.forEach((row, pigeon) => {
    formula.addClause(row);
    for (const other of seats.slice(0, pigeon))
      row.forEach((seat, hole) => formula.addClause([seat ^ 1, other[hole] ^ 1]));
  });
  return formula;
}

test('gates take the value of their function, with constant and repeated inputs too', async () => {
  const random = new Random(1);
  for (let round = 0; round < 50; round++) {
    const formula = new Formula();
    const values = new Map([
      [TRUE, true],
      [FALSE, false],
    ]);
    for (let i = 0; i < 3; i++) {
      const literal = formula.variable() ^ random.below(2);
      formula.addClause([literal]);
      values.set(literal, true).set(literal ^ 1, false);
    }
    const inputs = Array.from({ length: 2 + random.below(10) }, () => random.below(8));
    const bits = inputs.map((literal) => values.get(literal));
    const gates = [formula.and(inputs), formula.or(inputs), formula.xor(inputs[0], inputs[1])];
    expect(gates.map((await solve(formula)).holds)).toEqual([
      bits.every(Boolean),
      bits.some(Boolean),
      bits[0] !== bits[1],
    ]);
  }
});

test('a contradiction is unsatisfiable', async () => {
  const empty = new Formula();
  empty.addClause([]);
  expect((await solve(empty)).status).toBe('unsatisfiable');
  expect((await solve(pigeonhole(4))).status).toBe('unsatisfiable');
});

test('a limit gives "unknown"', async () => {
  expect((await solve(pigeonhole(10), { conflicts: 10 })).status).toBe('unknown');
  expect((await solve(pigeonhole(10), { budget: new Budget({ timeLimit: 0 }) })).status).toBe('unknown');
});
