import type { Cycle, TestSet } from '@core/patterns';

export interface Span {
  readonly start: number;
  readonly count: number;
}

export interface WaveWindow {
  /** All the signals that match the search, and all cycles. */
  readonly signalCount: number;
  readonly cycleCount: number;
  readonly signals: readonly { readonly name: string; readonly column: Column; readonly values: string }[];
  readonly cycles: readonly { readonly test: number; readonly cycle: number; readonly fast: boolean }[];
}

type Column = 'inputs' | 'load' | 'outputs' | 'capture';

/** All tests one after the other, for a viewer that shows a few signals and cycles at a time. */
export class Waves {
  readonly #signals: readonly { name: string; column: Column; index: number }[];
  readonly #cycles: readonly { test: number; cycle: number; values: Cycle }[];

  constructor({ inputs, outputs, scan, tests }: TestSet) {
    const columns = [
      ['inputs', inputs],
      ['load', scan],
      ['outputs', outputs],
      ['capture', scan],
    ] as const;
    this.#signals = columns.flatMap(([column, names]) => names.map((name, index) => ({ name, column, index })));
    this.#cycles = tests.flatMap((cycles, test) => cycles.map((values, cycle) => ({ test, cycle, values })));
  }

  /** How many cycles come before a test. */
  startOf(test: number): number {
    return this.#cycles.findIndex((each) => each.test === test);
  }

  window(search: string, rows: Span, columns: Span): WaveWindow {
    const found = this.#signals.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
    const cycles = this.#cycles.slice(columns.start, columns.start + columns.count);
    return {
      signalCount: found.length,
      cycleCount: this.#cycles.length,
      signals: found.slice(rows.start, rows.start + rows.count).map(({ name, column, index }) => {
        return { name, column, values: cycles.map(({ values }) => values[column][index]).join('') };
      }),
      cycles: cycles.map(({ test, cycle, values }) => ({ test, cycle, fast: values.fast ?? false })),
    };
  }
}
