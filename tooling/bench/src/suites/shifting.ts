import { circuitName } from '../corpus.js';
import { figure, table, zeroGoal } from '../format.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

const COMMANDS = ['dft state-shiftable', 'dft counter-cycle'];
/** The cycles for each command in Table 4.2 of Ooi's dissertation. */
const PUBLISHED: Readonly<Record<string, readonly number[]>> = {
  bbsse: [233, 459],
  cse: [458, 766],
  dk16: [335, 1100],
  opus: [179, 204],
  tma: [436, 968],
};

export const shifting: Suite = {
  name: 'shifting',
  summary: 'dft state-shiftable and dft counter-cycle, beside the published cycles',
  runs: 1,
  files: () => Object.keys(PUBLISHED).map((name) => `kiss2/${name}.kiss2`),
  async run(files, runs) {
    const rows = [];
    for (const file of files) {
      for (const [index, command] of COMMANDS.entries()) {
        const { wall = 0, report } = await runTauforge(command, file, runs);
        const logic = report?.details.steering?.logic;
        const name = circuitName(file);
        const isComplete = logic !== undefined && logic.detected + logic.untestable === logic.total;
        const [cycles, area] = [report?.tests?.cycles ?? Infinity, report?.overhead?.area ?? 0];
        rows.push({ name, command, cycles, published: PUBLISHED[name][index], area, wall, isComplete });
      }
    }
    const longer = rows.filter(({ cycles, published }) => cycles > published).length;
    const incomplete = rows.filter(({ isComplete }) => !isComplete).length;
    return [
      table([
        ['Machine', 'Command', 'Cycles', 'Published', 'Added area %', 'Wall s'],
        ...rows.map(({ name, command, cycles, published, area, wall }) => [
          name,
          command,
          figure(cycles),
          figure(published),
          figure(100 * area, 1),
          figure(wall, 2),
        ]),
      ]),
      [
        zeroGoal('Runs with more cycles than published', longer),
        zeroGoal('Runs that miss a fault of the logic', incomplete),
      ].join('\n'),
    ];
  },
};
