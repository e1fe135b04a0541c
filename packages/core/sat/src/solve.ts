import type { Budget } from '@core/execution';
import type { Formula, Literal } from './formula.js';

export interface SolveOptions {
  /** Give up after about this many conflicts. Default never. */
  readonly conflicts?: number;
  /** @internal */
  readonly budget?: Budget;
}

export type SolveResult =
  | { readonly status: 'satisfiable'; readonly holds: (literal: Literal) => boolean }
  | { readonly status: 'unsatisfiable' }
  | { readonly status: 'unknown' };

/** The solver cannot pause, so it runs in slices. They are counted in conflicts, which keeps results reproducible. */
const CONFLICTS_IN_A_SLICE = 2000;

/** Decides a formula with CaDiCaL, which is loaded on the first call. */
export async function solve(formula: Formula, options: SolveOptions = {}): Promise<SolveResult> {
  const { conflicts = Infinity, budget } = options;
  const { Cadical } = await import('cadical-wasm');
  const solver = await Cadical.create({ quiet: true });
  try {
    const { literals, starts } = formula;
    const signed = literals.map((literal) => (literal & 1 ? -1 : 1) * ((literal >> 1) + 1));
    solver.ensureVars(formula.variableCount);
    for (let clause = 0; clause + 1 < starts.length; clause++)
      solver.addClause(signed.slice(starts[clause], starts[clause + 1]));
    for (let left = conflicts; left > 0; left -= CONFLICTS_IN_A_SLICE) {
      if (budget && !(await budget.proceed())) break;
      const status = solver.solve({ conflicts: Math.min(left, CONFLICTS_IN_A_SLICE) });
      if (status === 'unsatisfiable') return { status };
      if (status === 'satisfiable') {
        const model = solver.model();
        return { status, holds: (literal) => model[(literal >> 1) + 1] === ((literal & 1) === 0) };
      }
    }
    return { status: 'unknown' };
  } finally {
    solver.dispose();
  }
}
