import { quote, usageError } from '@core/diagnostics';
import type { Periods } from '@io/patterns';
import type { Job } from '../framework/command.js';
import type { runOptions } from './options.js';

type PeriodJob = Job<Pick<typeof runOptions, 'slow-period' | 'fast-period'>>;

/** The periods that the options give. Those that they leave out stay undefined. */
export function givenPeriods({ options }: PeriodJob): Periods {
  const { 'slow-period': slow, 'fast-period': given } = options;
  if (typeof given !== 'object') return { slow, fast: given };
  const settings = given.map(
    (word) =>
      [word.slice(0, Math.max(0, word.lastIndexOf('='))), Number(word.slice(word.lastIndexOf('=') + 1))] as const,
  );
  const clocks = new Map(settings.filter(([clock]) => clock !== ''));
  return { slow, fast: settings.findLast(([clock]) => clock === '')?.[1], clocks };
}

/** The value of `--fast-period` that gives these periods. */
export function fastPeriodOption({ fast, clocks }: Periods): number | string[] | undefined {
  return clocks ? Array.from(clocks, ([clock, period]) => `${clock}=${period}`) : fast;
}

/** Throws an `InputError` if a period is given for a pin that is no clock. */
export function checkClockNames({ clocks }: Periods, known: readonly string[], design: string): void {
  const stray = [...(clocks?.keys() ?? [])].find((clock) => !known.includes(clock));
  if (stray === undefined) return;
  const remedy =
    known.length > 0 ? `Its clocks are ${known.map(quote).join(', ')}.` : 'Give --fast-period a number alone.';
  throw usageError(`--fast-period names ${quote(stray)}, which is no clock of ${design}`, remedy);
}
