import type { Budget } from '@core/execution';
import { solve } from '@core/sat';
import { completeOutline, outlineShape, type Shape } from './formula.js';
import { overlappedLength, type Plan, type Problem } from './plan.js';

/** The formulas grow with the square of the number of codes. */
const MOST_CODES = 256;
const MOST_SHAPES = 150;
const LONGEST = 16;
const MOST_UNDECIDED = 3;

/** Of two scan inputs in a row only the second counts, so no shortest sequence has them. */
function extend(shapes: readonly Shape[], { scanBits }: Problem): Shape[] {
  return shapes
    .flatMap((shape): Shape[] => {
      const normal: Shape = [...shape, 'normal'];
      return scanBits > 0 && shape.at(-1) !== 'scan' ? [[...shape, 'scan'], normal] : [normal];
    })
    .sort((a, b) => overlappedLength(a) - overlappedLength(b));
}

/**
 * Looks for a sequence shorter than `known`, over all encodings and all open transitions. Each order of normal and scan
 * inputs is one SAT problem. No sequence is shorter than `lowerBound`.
 */
export async function searchExactly(
  problem: Problem,
  known: number,
  limits: { readonly conflicts: number; readonly budget: Budget },
): Promise<{ plan?: Plan; lowerBound: number }> {
  let lowerBound = 1;
  if (problem.size > MOST_CODES) return { lowerBound };
  let [tried, undecided] = [0, 0];
  let shapes: Shape[] = [[]];
  for (let length = 1; length < known && length <= LONGEST; length++) {
    shapes = extend(shapes, problem);
    for (const shape of shapes) {
      if (tried++ === MOST_SHAPES || undecided === MOST_UNDECIDED || limits.budget.stopped) return { lowerBound };
      const outline = outlineShape(problem, shape);
      if ((await solve(outline.formula, limits)).status === 'unsatisfiable') continue;
      const read = completeOutline(problem, outline);
      const result = await solve(outline.formula, limits);
      if (result.status === 'satisfiable') return { plan: read(result.holds), lowerBound };
      if (result.status === 'unknown') undecided++;
    }
    if (undecided === 0) lowerBound = length + 1;
  }
  return { lowerBound };
}
