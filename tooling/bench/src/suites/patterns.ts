import { baselineFiles } from '../baselines.js';
import { circuitName } from '../corpus.js';
import { figure, goal, statedNote, table, times, zeroGoal } from '../format.js';
import { geometricMean, sum } from '../statistics.js';
import type { Suite } from '../suite.js';
import { runAtalanta, runFan } from '../tools/peers.js';
import { runTauforge } from '../tools/tauforge.js';

const [WORST_GOAL, SECONDS_GOAL] = [1.05, 300];

const countsAt = (name: string, effort: string, meanGoal: number): Suite => ({
  name,
  summary: `full-scan stuck-at pattern counts at ${effort} effort, over those of the better peer`,
  // With a fixed seed, every run gives the same count.
  runs: 1,
  files: baselineFiles,
  async run(files, runs) {
    const rows = [];
    for (const file of files) {
      const ours = await runTauforge('atpg', file, runs, { args: ['--effort', effort] });
      const peers = [await runAtalanta(file, runs), await runFan(file, runs)];
      const best = Math.min(...peers.flatMap((peer) => peer?.patterns ?? []));
      rows.push({ name: circuitName(file), ours, peers, ratio: Number(ours.patterns) / best });
    }

    const mean = geometricMean(rows.map((row) => row.ratio));
    const worst = rows.reduce((a, b) => (b.ratio > a.ratio ? b : a));
    const aborted = sum(rows.map((row) => Number(row.ours.aborted)));
    const slowest = Math.max(...rows.map((row) => Number(row.ours.wall)));
    return [
      table([
        ['Circuit', 'Lower bound', 'Tauforge', 'Atalanta', 'FAN_ATPG', 'Ratio', 'Our wall s', 'CPU s', 'MB'],
        ...rows.map(({ name, ours, peers, ratio }) => [
          name,
          figure(ours.report?.details.lowerBound),
          ...[ours, ...peers].map((result) => figure(result?.patterns, 0, result?.stated)),
          times(ratio),
          figure(ours.wall, 2),
          figure(ours.cpu, 2),
          figure(ours.megabytes),
        ]),
      ]),
      [
        goal(`Geometric mean of ${rows.length} circuits`, times(mean), `${meanGoal}×`, mean <= meanGoal),
        goal(`Worst, ${worst.name}`, times(worst.ratio), `${WORST_GOAL}×`, worst.ratio <= WORST_GOAL),
        goal('Slowest run, s', figure(slowest), String(SECONDS_GOAL), slowest <= SECONDS_GOAL),
        zeroGoal('Faults that Tauforge aborted', aborted),
      ].join('\n'),
      ...statedNote(rows.flatMap((row) => row.peers)),
    ];
  },
});

export const patterns = countsAt('patterns', 'normal', 0.85);
export const fewestPatterns = countsAt('fewest-patterns', 'high', 0.7);
