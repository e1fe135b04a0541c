import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { designOfNetlist } from '@core/design';
import { writeVerilog } from '@io/netlist';
import { circuitName, IBEX } from '../corpus.js';
import { figure, floorGoal, goal, table, times, timingTable, type Comparison } from '../format.js';
import { measure } from '../measure.js';
import { ratio } from '../statistics.js';
import type { Suite } from '../suite.js';
import { largeDesign } from '../tools/large-design.js';
import { runReleased, runTauforge } from '../tools/tauforge.js';

const COPIES: Readonly<Record<string, number>> = { '100k': 1, '1m': 10 };
const [MOST_SECONDS, MOST_MEGABYTES, MOST_GROWTH] = [900, 4000, 15];
const [LEAST_SPEED_UP, MOST_START_UP, START_UP_RUNS] = [1.6, 3, 21];

async function runLarge(size: string, runs: number): Promise<Comparison> {
  const folder = mkdtempSync(join(tmpdir(), 'tauforge-bench-'));
  try {
    writeFileSync(join(folder, `${size}.v`), writeVerilog(designOfNetlist(largeDesign(COPIES[size]))));
    const ours = await runTauforge('atpg', join(folder, `${size}.v`), runs);
    return { name: size, ours, theirs: await runReleased('atpg', join(folder, `${size}.v`), runs) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const scale: Suite = {
  name: 'scale',
  summary: 'generated designs of 100,000 and a million gates, from Verilog to tests, on one thread',
  runs: 1,
  files: () => Object.keys(COPIES),
  async run(sizes, runs) {
    const pairs: Comparison[] = [];
    for (const size of sizes) pairs.push(await runLarge(size, runs));
    const rows = pairs.map(({ ours }) => ours);
    const cells = rows.map(({ report, patterns, aborted, wall, megabytes }) =>
      [report?.design.gates, report?.design.flipFlops, report?.faults?.total, patterns, aborted, wall, megabytes].map(
        (value) => figure(value),
      ),
    );
    const [first, last] = [rows[0], rows[rows.length - 1]];
    const goals = (['wall', 'megabytes'] as const).flatMap((key) => {
      const [label, most] = key === 'wall' ? ['Seconds', MOST_SECONDS] : ['Megabytes', MOST_MEGABYTES];
      const growth = Number(last[key]) / Number(first[key]);
      return [
        goal(`${label} for the largest`, figure(last[key]), figure(most), Number(last[key]) <= most),
        goal(`${label}, over those for the smallest`, times(growth), `${MOST_GROWTH}×`, growth <= MOST_GROWTH),
      ];
    });
    const share = ratio(last.wall, pairs[pairs.length - 1].theirs?.wall);
    if (share) goals.push(goal("Time for the largest, over the release's", times(share), '1/3', 3 * share <= 1));
    return [
      ...(share ? [timingTable('Release', 'patterns', pairs)] : []),
      table([['Gates', 'Flip-flops', 'Faults', 'Patterns', 'Aborted', 'Wall s', 'MB'], ...cells]),
      goals.join('\n'),
    ];
  },
};

export const threads: Suite = {
  name: 'threads',
  summary: 'test generation on two threads, over that on one',
  runs: 3,
  files: () => ['itc99/b17.bench', IBEX],
  async run(files, runs) {
    const [cells, goals]: [string[][], string[]] = [[], []];
    for (const file of files) {
      const [one, two] = [await runTauforge('atpg', file, runs), await runTauforge('atpg', file, runs, { threads: 2 })];
      const [name, speedUp] = [circuitName(file), Number(one.wall) / Number(two.wall)];
      [one, two].forEach(({ wall, cpu, megabytes, patterns }, index) =>
        cells.push([name, String(index + 1), figure(wall, 2), figure(cpu, 2), figure(megabytes), figure(patterns)]),
      );
      goals.push(floorGoal(`Speed-up on ${name}`, times(speedUp), `${LEAST_SPEED_UP}×`, speedUp >= LEAST_SPEED_UP));
    }
    return [table([['Circuit', 'Threads', 'Wall s', 'CPU s', 'MB', 'Patterns'], ...cells]), goals.join('\n')];
  },
};

export const startUp: Suite = {
  name: 'start-up',
  summary: 'atpg on the smallest circuit, over Node doing nothing',
  runs: START_UP_RUNS,
  files: () => ['iscas85/c17.bench'],
  async run([file], runs) {
    const ours = await runTauforge('atpg', file, runs);
    const node = await measure({ label: 'node -e 0', command: [process.execPath, '-e', '0'], read: () => ({}) }, runs);
    const share = Number(ours.wall) / Number(node.wall);
    const value = `${figure(ours.wall, 3)} s / ${figure(node.wall, 3)} s = ${times(share)}`;
    return [goal('Wall time', value, `${MOST_START_UP}×`, share <= MOST_START_UP)];
  },
};
