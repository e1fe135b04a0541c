import type { Report } from '@flow/report';
import { circuitName } from '../corpus.js';
import { figure, floorGoal, goal, table, zeroGoal } from '../format.js';
import { sum } from '../statistics.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

/** The machines, the limit and the average weighted coverages in Table 4 of Inoue, Hosokawa and Fujiwara. */
const MACHINES = ['ex1', 'planet', 's1', 's208', 's298', 's386', 's420', 'styr'];
const CYCLES = 500;
const PUBLISHED = { oneState: 82, twoState: 72 };
const MOST_SECONDS = 30;
const DEFECTS = ['bridging', 'transition', 'pathDelay'] as const;

type Quality = NonNullable<NonNullable<Report['details']['stateObservable']>['quality']>;
type Row = Quality & { readonly name: string; readonly wall: number; readonly missed: number };

/** A run at the paper's limit, or at the one that this run reports as enough. */
async function runMachine(file: string, runs: number): Promise<{ wall: number; report?: Report }> {
  const encoding = circuitName(file) === 's298' ? 'gray' : 'binary';
  const within = (cycles: number): ReturnType<typeof runTauforge> =>
    runTauforge('dft state-observable', file, runs, { args: ['--encoding', encoding, '--max-cycles', String(cycles)] });
  const first = await within(CYCLES);
  const figures = first.report?.details.stateObservable;
  const { wall = NaN, report } = figures && !figures.complete ? await within(figures.enoughCycles) : first;
  return { wall, report };
}

export const stateObservable: Suite = {
  name: 'state-observable',
  summary: 'dft state-observable on eight state machines at 500 cycles, beside a plain stuck-at sequence',
  runs: 1,
  files: () => MACHINES.map((name) => `kiss2/${name}.kiss2`),
  async run(files, runs) {
    const rows: Row[] = [];
    for (const file of files) {
      const { wall, report } = await runMachine(file, runs);
      const quality = report?.details.stateObservable?.quality;
      if (!quality) throw new Error(`the run on ${file} has no result`);
      rows.push({ name: circuitName(file), wall, missed: report.details.logic?.missed.length ?? NaN, ...quality });
    }
    const averaged = rows.filter(({ name }) => name !== 's298');
    const average = (title: string, key: keyof typeof PUBLISHED): string => {
      const percent = (100 * sum(averaged.map(({ sequence }) => sequence[key]))) / averaged.length;
      return floorGoal(
        `${title} coverage without s298, %`,
        figure(percent, 1),
        `${PUBLISHED[key]}`,
        percent >= PUBLISHED[key],
      );
    };
    const gains = DEFECTS.map((model) =>
      sum(
        rows.map(({ faults, sequence, plain }) => (sequence.detected[model] - plain.detected[model]) / faults[model]),
      ),
    );
    const beaten = gains.filter((gain) => gain > 0).length;
    const [missed, slowest] = [sum(rows.map((row) => row.missed)), Math.max(...rows.map(({ wall }) => wall))];
    return [
      table([
        [
          'Machine',
          'Cycles',
          'One-state %',
          'Two-state %',
          'Bridging % (plain)',
          'Transition % (plain)',
          'Path delay % (plain)',
          'Wall s',
        ],
        ...rows.map(({ name, wall, faults, sequence, plain }) => [
          name,
          figure(sequence.cycles),
          ...[sequence.oneState, sequence.twoState].map((share) => figure(100 * share, 1)),
          ...DEFECTS.map((model) => {
            const [own, other] = [sequence, plain].map(({ detected }) =>
              figure((100 * detected[model]) / faults[model], 1),
            );
            return `${own} (${other})`;
          }),
          figure(wall, 2),
        ]),
      ]),
      [
        zeroGoal('Testable faults of the logic that were missed', missed),
        average('Weighted one-state', 'oneState'),
        average('Weighted two-state', 'twoState'),
        floorGoal('Defect models with a higher average than the plain sequence', figure(beaten), '3', beaten === 3),
        goal('Slowest run, s', figure(slowest, 1), `${MOST_SECONDS}`, slowest < MOST_SECONDS),
      ].join('\n'),
    ];
  },
};
