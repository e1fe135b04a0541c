import { circuitName, filesIn } from '../corpus.js';
import { figure, goal, table, zeroGoal } from '../format.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

const SECONDS_GOAL = 120;
/** Table 4 of Ohtake, Inoue and Fujiwara: the faults detected in the circuit as it is, and with hold. */
const PUBLISHED = new Map([
  ['s382', [425, 634]],
  ['s400', [437, 648]],
  ['s444', [168, 708]],
  ['s641', [1116, 1115]],
  ['s713', [1185, 1187]],
  ['s1196', [2389, 2389]],
  ['s1238', [2393, 2393]],
  ['s1423', [2481, 2532]],
  ['s5378', [8321, 8234]],
]);

export const sequences: Suite = {
  name: 'sequences',
  summary: "faults of the user's logic that atpg --scan none and dft hold detect, beside the published counts",
  runs: 1,
  files: () => Array.from(PUBLISHED.keys(), (name) => `iscas89/${name}.bench`),
  async run(files, runs) {
    const rows = [];
    for (const file of files) {
      const results = [
        await runTauforge('atpg', file, runs, { args: ['--scan', 'none'] }),
        await runTauforge('dft hold', file, runs),
      ];
      const published = PUBLISHED.get(circuitName(file)) ?? [];
      rows.push({
        name: circuitName(file),
        results: results.map((result, index) => ({ ...result, published: published[index] })),
      });
    }
    const all = rows.flatMap(({ results }) => results);
    const fewer = all.filter(({ logicDetected = 0, published }) => logicDetected < published).length;
    const slowest = Math.max(...all.map(({ wall = 0 }) => wall));
    return [
      table([
        ['Circuit', 'No scan', 'Published', 'Cycles', 'Wall s', 'Hold', 'Published', 'Cycles', 'Wall s'],
        ...rows.map(({ name, results }) => [
          name,
          ...results.flatMap((each) =>
            [each.logicDetected, each.published, each.report?.tests?.cycles, each.wall].map((value) => figure(value)),
          ),
        ]),
      ]),
      [
        zeroGoal('Runs that detect fewer than published', fewer),
        goal('Slowest run', `${figure(slowest)} s`, `${SECONDS_GOAL} s`, slowest <= SECONDS_GOAL),
      ].join('\n'),
    ];
  },
};

export const partialScan: Suite = {
  name: 'partial-scan',
  summary: "dft scan with an acyclic and with a balanced kernel, on ISCAS'89",
  runs: 1,
  files: () => filesIn('iscas89', '.bench'),
  async run(files, runs) {
    const rows = [];
    let incomplete = 0;
    for (const file of files) {
      const row = [circuitName(file)];
      for (const scan of ['acyclic', 'balanced']) {
        const { report, wall } = await runTauforge('dft scan', file, runs, { args: ['--scan', scan] });
        if (report?.coverage?.efficiency !== 1) incomplete++;
        if (scan === 'acyclic') row.push(figure(report?.design.flipFlops));
        row.push(figure(report?.overhead?.scanned), figure(report?.tests?.cycles), figure(wall, 1));
      }
      rows.push(row);
    }
    return [
      table([
        ['Circuit', 'Flip-flops', 'Acyclic: scanned', 'Cycles', 'Wall s', 'Balanced: scanned', 'Cycles', 'Wall s'],
        ...rows,
      ]),
      zeroGoal('Runs below 100% efficiency', incomplete),
    ];
  },
};
