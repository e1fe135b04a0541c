import { expectedRows } from '../baselines.js';
import { circuitName } from '../corpus.js';
import { figure, goal, table, times, zeroGoal } from '../format.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

const TIMED = ['s38417', 's38584'];
const TIME_GOAL = 5;

export const transition: Suite = {
  name: 'transition',
  summary: 'full-scan transition tests, with their time over that of stuck-at tests',
  runs: 1,
  files: () => expectedRows('transition.tsv').flatMap((row) => row.get('file') ?? []),
  async run(files, runs) {
    const rows = [];
    let wrong = 0;
    for (const file of files) {
      const expected = expectedRows('transition.tsv').find((row) => row.get('file') === file);
      const results = [];
      for (const launch of ['broadside', 'enhanced']) {
        const result = await runTauforge('atpg', file, runs, { args: ['--fault', 'transition', '--launch', launch] });
        if (result.aborted !== 0 || result.report?.faults?.untestable !== Number(expected?.get(`untestable_${launch}`)))
          wrong++;
        results.push(result);
      }
      const stuckAt = await runTauforge('atpg', file, runs);
      rows.push({ name: circuitName(file), results, ratio: Number(results[0].wall) / Number(stuckAt.wall) });
    }
    return [
      table([
        ['Circuit', 'Broadside tests', 'Wall s', 'Enhanced tests', 'Wall s', 'Broadside over stuck-at time'],
        ...rows.map(({ name, results, ratio }) => [
          name,
          ...results.flatMap(({ patterns, wall }) => [figure(patterns), figure(wall, 2)]),
          times(ratio),
        ]),
      ]),
      [
        zeroGoal('Runs with a wrong count of untestable faults, or an aborted one', wrong),
        ...rows
          .filter(({ name }) => TIMED.includes(name))
          .map(({ name, ratio }) => goal(name, times(ratio), `${TIME_GOAL}×`, ratio <= TIME_GOAL)),
      ].join('\n'),
    ];
  },
};
