import type { Formula, Literal } from '@core/sat';
import { FALSE, TRUE } from '@core/sat/internal';

function atMostOne(formula: Formula, literals: readonly Literal[]): void {
  let earlier = FALSE;
  for (const literal of literals) {
    formula.addClause([earlier ^ 1, literal ^ 1]);
    earlier = formula.or([earlier, literal]);
  }
}

export function exactlyOne(formula: Formula, literals: readonly Literal[]): void {
  formula.addClause(literals);
  atMostOne(formula, literals);
}

/** A totalizer: element j of the result says that at least j of the literals hold, for j up to one more than all. */
export function atLeast(formula: Formula, literals: readonly Literal[]): Literal[] {
  if (literals.length === 1) return [TRUE, literals[0], FALSE];
  const half = literals.length >> 1;
  const [left, right] = [atLeast(formula, literals.slice(0, half)), atLeast(formula, literals.slice(half))];
  const sum = [TRUE, ...literals.map(() => formula.variable()), FALSE];
  for (let a = 0; a + 1 < left.length; a++) {
    for (let b = 0; b + 1 < right.length; b++) {
      formula.addClause([left[a] ^ 1, right[b] ^ 1, sum[a + b]]);
      formula.addClause([left[a + 1], right[b + 1], sum[a + b + 1] ^ 1]);
    }
  }
  return sum;
}
