import { circuitName, filesIn } from '../corpus.js';
import { figure, table, zeroGoal } from '../format.js';
import { sum } from '../statistics.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

/** The cycles in Tables 5 and 6 of Iwagaki, Ohtake and Fujiwara. */
const PUBLISHED = new Map<string, Readonly<Record<string, number>>>([
  ['dk15', { binary: 138, 'one-hot': 153 }],
  ['dk17', { binary: 144, 'one-hot': 153 }],
  ['kirkman', { binary: 429, 'one-hot': 645 }],
  ['sand', { binary: 979, 'one-hot': 977 }],
]);

export const istg: Suite = {
  name: 'istg',
  summary: 'dft istg on the state machines (s298 with --encoding gray), beside the published cycles',
  runs: 1,
  files: () => filesIn('kiss2', '.kiss2'),
  async run(files, runs) {
    const rows = [];
    for (const file of files) {
      const name = circuitName(file);
      const published = PUBLISHED.get(name);
      for (const encoding of published ? Object.keys(published) : [name === 's298' ? 'gray' : 'binary']) {
        const { wall, report } = await runTauforge('dft istg', file, runs, { args: ['--encoding', encoding] });
        const { istg: figures, logic } = report?.details ?? {};
        const [cycles, limit] = [report?.tests?.cycles, published?.[encoding]];
        const classes = [figures?.redundant.inLogic.length, figures?.redundant.underStateGraph.length];
        rows.push({
          cells: [
            name,
            encoding,
            ...[cycles, limit, ...classes].map((count) => figure(count)),
            figure(figures?.generator?.area, 1),
            figure(wall, 2),
          ],
          longer: (cycles ?? Infinity) > (limit ?? Infinity),
          missed: logic?.missed.length ?? NaN,
        });
      }
    }
    const [longer, missed] = [rows.filter((row) => row.longer).length, sum(rows.map((row) => row.missed))];
    return [
      table([
        ['Machine', 'Encoding', 'Cycles', 'Published', 'Class 1', 'Class 4', 'Generator area', 'Wall s'],
        ...rows.map((row) => row.cells),
      ]),
      [
        zeroGoal('Runs with more cycles than published', longer),
        zeroGoal('Faults of the logic that were missed', missed),
      ].join('\n'),
    ];
  },
};
