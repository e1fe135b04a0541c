// The result of `compare`, and who wins it.
import type { StopReason } from '@core/execution';
import type { Coverage } from '@core/faults';
import type { Report } from './report.js';

/** What a method costs and achieves. */
interface MethodFigures {
  readonly overhead: NonNullable<Report['overhead']>;
  readonly tests: NonNullable<Report['tests']>;
  /** Of the user's logic, and of all faults: those of the reset, the clock and the added logic too. */
  readonly coverage: { readonly logic: Coverage; readonly all: Coverage };
}

interface NamedMethod {
  readonly name: string;
  readonly description: string;
  /** The command and the options that choose this method. */
  readonly command: string;
  readonly atSpeed: boolean;
  /** The seconds that it had, if they ran out. */
  readonly timeLimit?: number;
}

export interface MeasuredMethod extends NamedMethod, MethodFigures {
  /** A method that was stopped has the figures that it had reached. */
  readonly status: 'done' | StopReason;
  readonly notes: readonly string[];
}

interface SkippedMethod extends NamedMethod {
  /** `not-run`: the comparison was stopped before the method had a result. */
  readonly status: 'not-applicable' | 'not-run';
  readonly reason: string;
}

export type ComparedMethod = MeasuredMethod | SkippedMethod;

export interface Comparison {
  /** Of the design as it is. */
  readonly area: { readonly unit: 'library' | 'nand2'; readonly design: number };
  readonly methods: readonly ComparedMethod[];
}

export type Criterion = 'area' | 'pins' | 'cycles' | 'coverage';

/** Less is better. */
const COSTS: Readonly<Record<Criterion, (method: MeasuredMethod) => number>> = {
  area: ({ overhead }) => overhead.area,
  pins: ({ overhead }) => overhead.pins,
  cycles: ({ tests }) => tests.cycles,
  coverage: ({ coverage }) => -coverage.all.test,
};

export function isMeasured(method: ComparedMethod): method is MeasuredMethod {
  return 'overhead' in method;
}

function least(methods: readonly MeasuredMethod[], cost: (method: MeasuredMethod) => number): MeasuredMethod[] {
  const lowest = Math.min(...methods.map(cost));
  return methods.filter((method) => cost(method) <= lowest + 1e-12);
}

/** The finished methods that cover the user's logic best. A method must not win by leaving faults out. */
export function contenders({ methods }: Comparison): MeasuredMethod[] {
  const finished = methods.filter(isMeasured).filter(({ status }) => status === 'done');
  return least(finished, ({ coverage }) => -coverage.logic.test);
}

export function winners(field: readonly MeasuredMethod[], criterion: Criterion): MeasuredMethod[] {
  return least(field, COSTS[criterion]);
}

/** The contenders that no other beats on both cycles and area, by rising cycles. */
export function frontier(comparison: Comparison): MeasuredMethod[] {
  const sorted = contenders(comparison).sort(
    (a, b) => COSTS.cycles(a) - COSTS.cycles(b) || COSTS.area(a) - COSTS.area(b),
  );
  return sorted.filter((method, index) =>
    sorted.slice(0, index).every((other) => COSTS.area(other) > COSTS.area(method)),
  );
}
