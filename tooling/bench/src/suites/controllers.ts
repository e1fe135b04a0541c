import { expectedRows } from '../baselines.js';
import { circuitName, filesIn } from '../corpus.js';
import { figure, goal, table, zeroGoal } from '../format.js';
import { sum } from '../statistics.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

const SECONDS_GOAL = 180;
/** The machines that need a generator in Table 3 of Ohtake et al., and the area of those generators. */
const WITH_GENERATOR = 'bbtas dk16 dk27 dk512 ex2 ex3 ex5 ex7 lion9 s298 train11'.split(' ');
const GENERATOR_GOAL = 391;
const OPTIONS = new Map([['s298', ['--encoding', 'gray']]]);

function published(file: string, column: string): number | undefined {
  const row = expectedRows('controllers.tsv').find((candidate) => candidate.get('file') === file);
  return Number(row?.get(column)) || undefined;
}

export const controllers: Suite = {
  name: 'controllers',
  summary: 'dft isg on the state machines (s298 with --encoding gray), beside the published cycles',
  runs: 1,
  files: () => filesIn('kiss2', '.kiss2'),
  async run(files, runs) {
    const rows = [];
    for (const file of files) {
      const { wall = 0, report } = await runTauforge('dft isg', file, runs, { args: OPTIONS.get(circuitName(file)) });
      const papers = ['scan_cycles_001', 'isg_cycles_001', 'isg_cycles_003'].map((column) => published(file, column));
      const { generator, logic } = report?.details ?? {};
      const cycles = report?.tests?.cycles ?? 0;
      rows.push({
        name: circuitName(file),
        wall,
        papers,
        cycles,
        area: generator?.area ?? 0,
        missed: logic?.missed.length ?? 0,
      });
    }
    const longer = rows.filter(({ cycles, papers }) => papers.some((limit) => cycles > (limit ?? Infinity)));
    const area = sum(rows.filter(({ name }) => WITH_GENERATOR.includes(name)).map((row) => row.area));
    const [seconds, missed] = [sum(rows.map((row) => row.wall)), sum(rows.map((row) => row.missed))];
    return [
      table([
        ['Machine', 'Cycles', 'Published: scan', 'ISG', 'Reduced', 'Generator area', 'Wall s'],
        ...rows.map((row) => [
          row.name,
          ...[row.cycles, ...row.papers].map((cycles) => figure(cycles)),
          figure(row.area, 1),
          figure(row.wall, 2),
        ]),
      ]),
      [
        zeroGoal('Machines with more cycles than published', longer.length),
        zeroGoal('Faults of the logic that were missed', missed),
        goal('Area of the eleven generators', figure(area, 1), `${GENERATOR_GOAL}`, area < GENERATOR_GOAL),
        goal('Total time', `${figure(seconds)} s`, `${SECONDS_GOAL} s`, seconds <= SECONDS_GOAL),
      ].join('\n'),
    ];
  },
};
