import type { Test, TestSet } from '@core/patterns';

/** The lengths of the tester's cycles, in nanoseconds. */
export interface Periods {
  /** Default 100. */
  readonly slow?: number;
  /** Shorter than the slow one. Default: a tenth of it. */
  readonly fast?: number;
  /** The rated periods of the clocks that do not have the `fast` one, by pin. */
  readonly clocks?: ReadonlyMap<string, number>;
}

/** When things happen in a cycle, in nanoseconds after its inputs change. */
export interface CycleTiming {
  readonly strobe: number;
  readonly rise: number;
  readonly fall: number;
  readonly period: number;
}

/** The cycles of a delay test at one rated period. */
export interface RatedTiming {
  /** The slow cycle before a fast one. */
  readonly launch: CycleTiming;
  readonly fast: CycleTiming;
}

/** All but `slow` are only for tests that have fast cycles. `launch` and `fast` are those of the longest rated period. */
export interface Timing extends Partial<RatedTiming> {
  readonly slow: CycleTiming;
  /** Each clock's own, if their periods differ. */
  readonly clocks?: ReadonlyMap<string, RatedTiming>;
}

/** A kind of tester cycle. */
export interface Waveform extends CycleTiming {
  readonly speed: 'slow' | 'launch' | 'fast';
  /** It tells apart those of the shorter rated periods, and is empty for the others. */
  readonly suffix: string;
}

/** A time as text, to the picosecond. */
export function nanoseconds(time: number): string {
  return String(Number(time.toFixed(3)));
}

/** The rated period of a clock. */
export function ratedPeriod({ slow = 100, fast = slow / 10, clocks }: Periods, clock?: string): number {
  return (clock === undefined ? undefined : clocks?.get(clock)) ?? fast;
}

export function slowCycle(period: number): CycleTiming {
  return { strobe: 0.4 * period, rise: 0.5 * period, fall: 0.75 * period, period };
}

/**
 * The clock rises equally long before the end of a launch cycle and of a fast one, and the fast one compares the outputs
 * at that very time. So the rated period passes between the edge before it and its edge and strobe.
 */
export function ratedTiming(slow: number, fast: number): RatedTiming {
  const before = (share: number): number => Number(nanoseconds(share * fast));
  const cycle = (period: number): CycleTiming => {
    return { strobe: period - before(0.25), rise: period - before(0.25), fall: period - before(0.05), period };
  };
  return { launch: { ...cycle(slow), strobe: slowCycle(slow).strobe }, fast: cycle(fast) };
}

export function timingOf({ tests }: TestSet, periods: Periods = {}, clocks: readonly string[] = []): Timing {
  const slow = slowCycle(periods.slow ?? 100);
  if (!tests.some((test) => test.some((cycle) => cycle.fast))) return { slow };
  const rated = clocks.length > 0 ? clocks.map((clock) => ratedPeriod(periods, clock)) : [ratedPeriod(periods)];
  const own =
    new Set(rated).size > 1 && new Map(clocks.map((clock, index) => [clock, ratedTiming(slow.period, rated[index])]));
  return { slow, ...ratedTiming(slow.period, Math.max(...rated)), ...(own && { clocks: own }) };
}

/** The periods that give a timing. */
export function periodsOf({ slow, fast, clocks }: Timing): Periods {
  const own = clocks && new Map(Array.from(clocks, ([clock, rated]) => [clock, rated.fast.period]));
  return { slow: slow.period, fast: fast?.period, clocks: own };
}

/** Every kind of cycle, the slow one first. */
export function waveformsOf({ slow, launch, fast, clocks }: Timing): Waveform[] {
  const rates = new Map(
    [...(launch && fast ? [{ launch, fast }] : []), ...(clocks?.values() ?? [])].map((each) => [
      each.fast.period,
      each,
    ]),
  );
  const rated = [...rates.values()].flatMap((rate, index) => {
    const suffix = index === 0 ? '' : `_${nanoseconds(rate.fast.period).replace('.', 'p')}ns`;
    return (['launch', 'fast'] as const).map((speed) => ({ ...rate[speed], speed, suffix }));
  });
  return [{ ...slow, speed: 'slow', suffix: '' }, ...rated];
}

/** Gives each cycle its waveform. A test runs at the longest rated period among the clocks that it pulses at speed. */
export function waveformChooser({ inputs, tests }: TestSet, timing: Timing): (test: number, cycle: number) => Waveform {
  const waveforms = waveformsOf(timing);
  const isTimed = (test: Test, cycle: number): boolean => !!test[cycle].fast || !!test.at(cycle + 1)?.fast;
  const clocks = Array.from(timing.clocks ?? [], ([clock, { fast }]) => ({
    column: inputs.indexOf(clock),
    period: fast.period,
  }));
  const rates = tests.map((test) => {
    const pulsing = clocks.filter(({ column }) =>
      test.some((cycle, index) => isTimed(test, index) && cycle.inputs[column] !== '0'),
    );
    const longest = Math.max(...pulsing.map(({ period }) => period));
    return waveforms.find(({ speed, period }) => speed === 'fast' && period === longest)?.suffix ?? '';
  });
  return (test, cycle) => {
    const wanted = tests[test][cycle].fast ? 'fast' : isTimed(tests[test], cycle) ? 'launch' : 'slow';
    return waveforms.find(({ speed, suffix }) => speed === wanted && suffix === rates[test]) ?? waveforms[0];
  };
}
