// What the summary and the page say of a state-observable run.
import type { Report } from './report.js';
import { counted, formatPercent, grouped, type Row } from './words.js';

type ByModel = Readonly<Record<'stuckAt' | 'bridging' | 'transition' | 'pathDelay', number>>;

interface SequenceQuality {
  readonly cycles: number;
  /** The weighted transition coverages and the fault sensitization coverage, from 0 to 1. */
  readonly oneState: number;
  readonly twoState: number;
  readonly sensitization: number;
  readonly detected: ByModel;
}

export interface StateObservableFigures {
  readonly stuckAtTests: number;
  readonly fsodTests: number;
  /** Whether the sequence applies every stuck-at test, and a limit with which it does. */
  readonly complete: boolean;
  readonly enoughCycles: number;
  /** The faults that were graded, and what this sequence and a plain stuck-at one achieve. A stopped run has none. */
  readonly quality?: { readonly faults: ByModel; readonly sequence: SequenceQuality; readonly plain: SequenceQuality };
}

export interface Measure {
  readonly name: string;
  readonly of: string;
  readonly sequence: string;
  readonly plain: string;
}

export function describePatterns({ stuckAtTests, fsodTests, complete, enoughCycles }: StateObservableFigures): string {
  const tests = `${grouped(stuckAtTests)} stuck-at and ${counted(fsodTests, 'FSOD test')}`;
  const enough = counted(enoughCycles, 'cycle');
  return complete
    ? `${tests}; a plain stuck-at sequence takes ${enough}`
    : `${tests}; too short for the stuck-at tests, which fit in ${enough}`;
}

export function measuresOf({ quality }: StateObservableFigures): Measure[] {
  if (!quality) return [];
  const measure = (name: string, of: string, share: (figures: SequenceQuality) => number): Measure => ({
    name,
    of,
    sequence: formatPercent(share(quality.sequence)),
    plain: formatPercent(share(quality.plain)),
  });
  const model = (name: string, key: keyof ByModel, noun: string): Measure => {
    const total = quality.faults[key];
    return measure(name, counted(total, noun), ({ detected }) => (total > 0 ? detected[key] / total : 1));
  };
  return [
    model('Stuck-at', 'stuckAt', 'testable fault'),
    model('Bridging', 'bridging', 'sampled bridge'),
    model('Transition', 'transition', 'fault'),
    model('Path delay', 'pathDelay', 'fault'),
    measure('Sensitized', 'the lines that a fault reaches', ({ sensitization }) => sensitization),
    measure('One-state', 'the transition weights', ({ oneState }) => oneState),
    measure('Two-state', 'the weights of transition pairs', ({ twoState }) => twoState),
  ];
}

export function stateObservableRows({ details: { stateObservable } }: Report): Row[] {
  if (!stateObservable) return [];
  return [
    ['Patterns', describePatterns(stateObservable)],
    ...measuresOf(stateObservable).map(({ name, of, sequence, plain }): Row => [
      name,
      `${sequence} of ${of} (plain: ${plain})`,
    ]),
  ];
}
