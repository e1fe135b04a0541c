// What the summary and the page say of a state-observable run.
import type { StateObservableDetails } from '@dft/isg';
import type { Report } from './report.js';
import { counted, formatPercent, grouped, type Row } from './words.js';

type Quality = NonNullable<StateObservableDetails['quality']>;

export interface Measure {
  readonly name: string;
  readonly of: string;
  readonly sequence: string;
  readonly plain: string;
}

export function describePatterns({ stuckAtTests, fsodTests, complete, enoughCycles }: StateObservableDetails): string {
  const tests = `${grouped(stuckAtTests)} stuck-at and ${counted(fsodTests, 'FSOD test')}`;
  const enough = counted(enoughCycles, 'cycle');
  return complete
    ? `${tests}; a plain stuck-at sequence takes ${enough}`
    : `${tests}; too short for the stuck-at tests, which fit in ${enough}`;
}

export function measuresOf({ quality }: StateObservableDetails): Measure[] {
  if (!quality) return [];
  const measure = (name: string, of: string, share: (figures: Quality['sequence']) => number): Measure => ({
    name,
    of,
    sequence: formatPercent(share(quality.sequence)),
    plain: formatPercent(share(quality.plain)),
  });
  const model = (name: string, key: keyof Quality['faults'], noun: string): Measure => {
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
