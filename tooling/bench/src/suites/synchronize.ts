import { circuitName } from '../corpus.js';
import { figure, table, zeroGoal } from '../format.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

/** The machines of each `min_ess` length in Table 1 of Inoue, Masuzawa, Youra and Fujiwara. */
const BY_LENGTH = [
  [
    2,
    'bbara bbsse bbtas beecount dk14 dk17 dk27 ex1 ex2 ex3 ex5 ex7 keyb lion lion9 mc s1 s1a sse styr train11 train4',
  ],
  [3, 'dk16 dk512 donfile shiftreg tav'],
  [4, 'ex4 planet planet1 sand'],
  [5, 'modulo12'],
] as const;
const PUBLISHED = new Map(BY_LENGTH.flatMap(([length, names]) => names.split(' ').map((name) => [name, length])));
const SECONDS_GOAL = 30;

export const synchronize: Suite = {
  name: 'synchronize',
  summary: 'dft synchronize with one scanned flip-flop, beside the published lengths',
  runs: 1,
  files: () => [...PUBLISHED.keys()].sort().map((name) => `kiss2/${name}.kiss2`),
  async run(files, runs) {
    const rows = [];
    for (const file of files) {
      const name = circuitName(file);
      const { wall, report } = await runTauforge('dft synchronize', file, runs);
      const { steps, heuristicLength, lowerBound, overlappedLength } = report?.details.synchronize ?? {};
      const counts = [PUBLISHED.get(name), heuristicLength, steps?.length, lowerBound, overlappedLength];
      rows.push({
        cells: [name, ...[...counts, report?.faults?.aborted].map((count) => figure(count)), figure(wall, 2)],
        longer: (steps?.length ?? Infinity) > (PUBLISHED.get(name) ?? 0),
        unproved: !steps || steps.length !== lowerBound,
        slow: (wall ?? Infinity) >= SECONDS_GOAL,
      });
    }
    return [
      table([
        ['Machine', 'Published', 'min_ess', 'Length', 'Lower bound', 'Overlapped', 'Aborted', 'Wall s'],
        ...rows.map((row) => row.cells),
      ]),
      [
        zeroGoal('Sequences longer than published', rows.filter((row) => row.longer).length),
        zeroGoal('Sequences not proved shortest', rows.filter((row) => row.unproved).length),
        zeroGoal(`Runs of ${SECONDS_GOAL} s or more`, rows.filter((row) => row.slow).length),
      ].join('\n'),
    ];
  },
};
