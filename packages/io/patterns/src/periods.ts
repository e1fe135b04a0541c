import type { TestSet } from '@core/patterns';

/** The lengths of the tester's cycles, in nanoseconds. */
export interface Periods {
  /** Default 100. */
  readonly slow?: number;
  /** Shorter than the slow one. Default: a tenth of it. */
  readonly fast?: number;
}

/** When things happen in a cycle, in nanoseconds after its inputs change. */
export interface CycleTiming {
  readonly strobe: number;
  readonly rise: number;
  readonly fall: number;
  readonly period: number;
}

export interface Timing {
  readonly slow: CycleTiming;
  /** Only for tests that have fast cycles. */
  readonly fast?: CycleTiming;
}

/** A time as text, to the picosecond. */
export function nanoseconds(time: number): string {
  return String(Number(time.toFixed(3)));
}

/**
 * With fast cycles, the clock rises equally long before the end of every cycle, and the outputs are compared at that very
 * time. So a cycle's own period passes between the edge before it and its edge and strobe, whatever that cycle was.
 */
export function timingOf({ tests }: TestSet, { slow = 100, fast = slow / 10 }: Periods = {}): Timing {
  if (!tests.some((test) => test.some((cycle) => cycle.fast)))
    return { slow: { strobe: 0.4 * slow, rise: 0.5 * slow, fall: 0.75 * slow, period: slow } };
  const before = (share: number): number => Number(nanoseconds(share * fast));
  const cycle = (period: number): CycleTiming => {
    return { strobe: period - before(0.25), rise: period - before(0.25), fall: period - before(0.05), period };
  };
  return { slow: cycle(slow), fast: cycle(fast) };
}
