// How long the commands go on after their time limit.
import { circuitName, IBEX } from '../corpus.js';
import { figure, table } from '../format.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

const B18 = 'itc99/b18_opt.bench';

const RUNS: readonly (readonly [file: string, command: string, options: string, seconds: number])[] = [
  [B18, 'fsim', '--random 1000000', 5],
  [B18, 'atpg', '--scan none', 10],
  [B18, 'dft scan', '', 10],
  [B18, 'dft scan', '--fault transition', 15],
  [B18, 'dft scan', '--scan acyclic', 60],
  [B18, 'dft test-points', '', 20],
  [IBEX, 'dft scan', '--fix', 15],
  [IBEX, 'dft scan', '--fix --fault transition', 15],
  [IBEX, 'dft scan', '--fix --scan acyclic', 15],
];

export const late: Suite = {
  name: 'late',
  summary: 'the seconds from the time limit to the end of the command, on two processors',
  runs: 1,
  files: () => [B18, IBEX],
  async run(files, runs) {
    const rows: string[][] = [];
    for (const [file, command, options, seconds] of RUNS.filter(([each]) => files.includes(each))) {
      const args = [...options.split(' ').filter(Boolean), '--time-limit', String(seconds)];
      const { wall = NaN, report } = await runTauforge(command, file, runs, { args });
      const coverage = `${figure(100 * (report?.coverage?.fault ?? 0), 1)}%`;
      rows.push([
        circuitName(file),
        `\`${`${command} ${options}`.trim()}\``,
        String(seconds),
        figure(wall - seconds, 1),
        coverage,
      ]);
    }
    return [table([['Circuit', 'Command', 'Limit, s', 'Late, s', 'Fault coverage'], ...rows])];
  },
};
