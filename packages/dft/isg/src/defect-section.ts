// What the summary and the page say of a state-observable run.
import { counted, formatPercent, grouped, tableBlock, type ReportSection, type SummaryRow } from '@core/sections';
import type { StateObservableDetails } from './state-observable.js';

type Quality = NonNullable<StateObservableDetails['quality']>;

interface Measure {
  readonly name: string;
  readonly of: string;
  readonly sequence: string;
  readonly plain: string;
}

function describePatterns({ stuckAtTests, fsodTests, complete, enoughCycles }: StateObservableDetails): string {
  const tests = `${grouped(stuckAtTests)} stuck-at and ${counted(fsodTests, 'FSOD test')}`;
  const enough = counted(enoughCycles, 'cycle');
  return complete
    ? `${tests}; a plain stuck-at sequence takes ${enough}`
    : `${tests}; too short for the stuck-at tests, which fit in ${enough}`;
}

function measuresOf({ quality }: StateObservableDetails): Measure[] {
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

export function defectSection(details: StateObservableDetails): ReportSection {
  const measures = measuresOf(details);
  const patterns: SummaryRow = ['Patterns', describePatterns(details)];
  const table = tableBlock(measures, [
    { title: 'Coverage', kind: 'text', cell: ({ name }) => name },
    { title: 'Of', kind: 'text', cell: ({ of }) => of },
    { title: 'This sequence', kind: 'number', cell: ({ sequence }) => sequence },
    { title: 'Plain stuck-at sequence', kind: 'number', cell: ({ plain }) => plain },
  ]);
  return {
    title: 'Defect coverage',
    summary: [
      patterns,
      ...measures.map(({ name, of, sequence, plain }): SummaryRow => [name, `${sequence} of ${of} (plain: ${plain})`]),
    ],
    blocks: [{ kind: 'facts', rows: [patterns] }, ...(measures.length > 0 ? [table] : [])],
  };
}
