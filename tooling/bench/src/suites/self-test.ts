import type { SelfTestDetails, TopUpDetails } from '@dft/bist';
import { circuitName, IBEX } from '../corpus.js';
import { figure, floorGoal, goal, table, times } from '../format.js';
import type { Result } from '../measure.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

const [S38417, S5378] = ['iscas89/s38417.bench', 'iscas89/s5378.bench'];
/** In percent. */
const LEAST_COVERAGES: Readonly<Record<string, number>> = { [S38417]: 99, [IBEX]: 95 };
const MOST_AREA = 6;
/** Streamed patterns need no more memory when there are many more of them. */
const [FEW_PATTERNS, MANY_PATTERNS, MOST_GROWTH] = [2 ** 15, 2 ** 22, 1.5];

type Details = Partial<SelfTestDetails & TopUpDetails>;

const detailsOf = ({ report }: Result): Details => (report?.details ?? {}) as Details;
const percent = (share?: number): number => 100 * Number(share);

async function measureCoverage(file: string, runs: number): Promise<{ row: string[]; goals: string[] }> {
  const run = (...args: string[]): Promise<Result> => runTauforge('dft bist', file, runs, { args });
  const [own, plain, topUp] = [await run(), await run('--points', '0'), await run('--top-up')];
  const scan = await runTauforge('dft scan', file, runs);
  const [name, least, { selfTest }] = [circuitName(file), LEAST_COVERAGES[file], detailsOf(own)];
  const coverage = percent(own.report?.coverage?.test);
  const area = percent(own.report?.overhead?.area) - percent(scan.report?.overhead?.area);
  return {
    row: [
      name,
      figure(selfTest?.points.length),
      figure(coverage, 2),
      figure(percent(plain.report?.coverage?.test), 2),
      figure(percent(detailsOf(topUp).topUp?.coverage.together), 2),
      figure(topUp.patterns),
      figure(area, 2),
      ...[own, scan].map(({ report }) => figure(report?.tests?.cycles)),
      figure(own.cpu),
      figure(own.megabytes),
    ],
    goals: [
      floorGoal(`Test coverage on ${name}`, `${figure(coverage, 2)}%`, `${least}%`, coverage >= least),
      goal(`Area beyond scan on ${name}`, `${figure(area, 2)}%`, `${MOST_AREA}%`, area < MOST_AREA),
    ],
  };
}

async function measureMemory(file: string, runs: number): Promise<string> {
  const megabytesFor = async (patterns: number): Promise<number> => {
    const args = ['--points', '0', '--patterns', `${patterns}`];
    return Number((await runTauforge('dft bist', file, runs, { args })).megabytes);
  };
  const [few, many] = [await megabytesFor(FEW_PATTERNS), await megabytesFor(MANY_PATTERNS)];
  const label = `Memory on ${circuitName(file)} for ${MANY_PATTERNS} patterns (${figure(many)} MB) over that for ${FEW_PATTERNS} (${figure(few)} MB)`;
  return goal(label, times(many / few), `${MOST_GROWTH}×`, many / few <= MOST_GROWTH);
}

export const selfTest: Suite = {
  name: 'self-test',
  summary: 'dft bist with and without test points and top-up tests, beside dft scan, and its memory for many patterns',
  runs: 1,
  files: () => [S38417, IBEX, S5378],
  async run(files, runs) {
    const [rows, goals]: [string[][], string[]] = [[], []];
    for (const file of files) {
      if (file === S5378) {
        goals.push(await measureMemory(file, runs));
        continue;
      }
      const measured = await measureCoverage(file, runs);
      rows.push(measured.row);
      goals.push(...measured.goals);
    }
    const coverages = ['Coverage %', 'without points', 'with top-up'];
    const titles = [
      'Design',
      'Points',
      ...coverages,
      'Top-up tests',
      'Area beyond scan %',
      'Cycles',
      'of dft scan',
      'CPU s',
      'MB',
    ];
    return [table([titles, ...rows]), goals.join('\n')];
  },
};
