// What the terminal and the page both say of a comparison.
import { counted, formatArea, formatPercent, grouped } from '@core/sections';
import { contenders, isMeasured, winners, type Comparison, type Criterion, type MeasuredMethod } from './comparison.js';
import { formatOverhead } from './words.js';

export interface FigureColumn {
  readonly title: string;
  /** The start of the title, which it shares with its neighbour. */
  readonly group?: string;
  readonly criterion?: Criterion;
  readonly text: (method: MeasuredMethod) => string;
}

export const FIGURE_COLUMNS: readonly FigureColumn[] = [
  { title: 'Area', criterion: 'area', text: ({ overhead }) => formatOverhead(overhead.area) },
  { title: 'Pins', criterion: 'pins', text: ({ overhead }) => `+${overhead.pins}` },
  { title: 'Cycles', criterion: 'cycles', text: ({ tests }) => grouped(tests.cycles) },
  { title: 'your logic', group: 'Coverage of', text: ({ coverage }) => formatPercent(coverage.logic.test) },
  {
    title: 'everything',
    group: 'Coverage of',
    criterion: 'coverage',
    text: ({ coverage }) => formatPercent(coverage.all.test),
  },
  { title: 'At speed', text: ({ atSpeed }) => (atSpeed ? 'yes' : 'no') },
];

export function explainColumns({ area }: Comparison): string[] {
  return [
    `Area and pins are added to the design, which has ${formatArea(area.design, area.unit)}.`,
    'Coverage leaves out faults proved untestable. Everything is your logic plus reset, clock and test logic.',
  ];
}

export interface Award {
  readonly title: string;
  readonly names: readonly string[];
  readonly figure: string;
}

/** Who wins on what. With fewer than two results there is no contest. */
export function awards(comparison: Comparison): Award[] {
  const field = contenders(comparison);
  if (field.length === 0 || comparison.methods.filter(isMeasured).length < 2) return [];
  const award = (
    title: string,
    criterion: Criterion,
    figure: (method: MeasuredMethod) => string,
    among = field,
  ): Award => {
    const best = winners(among, criterion);
    return { title, names: best.map(({ name }) => name), figure: figure(best[0]) };
  };
  const area = ({ overhead }: MeasuredMethod): string => formatOverhead(overhead.area);
  const fast = field.filter(({ atSpeed }) => atSpeed);
  const speedCosts = fast.length > 0 && !winners(field, 'area').some(({ atSpeed }) => atSpeed);
  // The first method is the usual choice, and so the yardstick.
  const [usual] = field;
  const saving = (cycles: number): string =>
    cycles < usual.tests.cycles ? `, against ${grouped(usual.tests.cycles)} for ${usual.name}` : '';
  return [
    award('Fewest cycles', 'cycles', ({ tests }) => counted(tests.cycles, 'cycle') + saving(tests.cycles)),
    award('Least area', 'area', area),
    ...(speedCosts ? [award('Least area at speed', 'area', area, fast)] : []),
    award('Fewest pins', 'pins', ({ overhead }) => counted(overhead.pins, 'pin')),
    award('Best coverage', 'coverage', ({ coverage }) => `${formatPercent(coverage.all.test)} of everything`),
  ];
}

/** Says why, if some method with figures could not win. */
export function explainAwards(comparison: Comparison): string | undefined {
  const field = contenders(comparison);
  if (field.length === 0 || field.length === comparison.methods.filter(isMeasured).length) return undefined;
  return `Winners are among the methods that finish and cover ${formatPercent(field[0].coverage.logic.test)} of your logic.`;
}

export function caveats({ status, timeLimit = 0, notes }: MeasuredMethod): string[] {
  const stop = status === 'time-limit' ? `stopped at its limit of ${timeLimit} s` : 'interrupted';
  return status === 'done' ? [...notes] : [`${stop}; these are its figures so far`, ...notes];
}

/** The methods without figures. Those with the same reason share an entry. */
export function absentees({ methods }: Comparison): { title: string; names: string; reason: string }[] {
  const skipped = methods.flatMap((method) => (isMeasured(method) ? [] : [method]));
  return [...new Set(skipped.map(({ reason }) => reason))].map((reason) => {
    const group = skipped.filter((method) => method.reason === reason);
    const limits = group.flatMap(({ timeLimit }) => timeLimit ?? []);
    const range = [...new Set([Math.min(...limits), Math.max(...limits)])].join(' to ');
    return {
      title: group[0].status === 'not-run' ? 'Not finished' : 'Not applicable',
      names: group.map(({ name }) => name).join(', '),
      reason: limits.length > 0 ? `${reason} (${range} s)` : reason,
    };
  });
}
