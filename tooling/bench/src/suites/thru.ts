import { basename, join } from 'node:path';
import { DATAPATHS, ROOT } from '../corpus.js';
import { figure, table, zeroGoal } from '../format.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

const WIDTHS = [8, 16];

export const thru: Suite = {
  name: 'thru',
  summary: 'dft thru on the example datapaths, beside acyclic partial scan',
  runs: 1,
  files: () => DATAPATHS.map((name) => `${name}.v`),
  async run(files, runs) {
    const rows = [];
    for (const width of WIDTHS) {
      for (const file of files) {
        const [path, args] = [join(ROOT, 'examples', file), ['--parameter', `WIDTH=${width}`]];
        const { wall = NaN, report } = await runTauforge('dft thru', path, runs, { args });
        const scanned = await runTauforge('dft scan', path, runs, { args: [...args, '--scan', 'acyclic'] });
        const figures = report?.details.thru;
        if (!figures || !report.overhead || !report.tests) throw new Error(`the run on ${file} has no result`);
        const { logic, scanArea = NaN } = figures;
        const cycles = [report.tests.cycles, scanned.report?.tests?.cycles ?? NaN];
        rows.push({ name: basename(file, '.v'), width, ...logic, ...report.overhead, scanArea, cycles, wall });
      }
    }
    const incomplete = rows.filter(({ efficiency }) => efficiency < 1).length;
    const larger = rows.filter(({ area, scanArea }) => !(area < scanArea)).length;
    return [
      table([
        [
          'Design',
          'Width',
          'Coverage %',
          'Efficiency %',
          'Area %',
          'With scan',
          'Pins',
          'Cycles',
          'With scan',
          'Wall s',
        ],
        ...rows.map((row) => [
          row.name,
          figure(row.width),
          ...[row.fault, row.efficiency].map((fraction) => figure(100 * fraction, 2)),
          ...[row.area, row.scanArea].map((fraction) => figure(100 * fraction, 1)),
          ...[row.pins, ...row.cycles, row.wall].map((count) => figure(count)),
        ]),
      ]),
      [
        zeroGoal('Runs below 100% efficiency on the logic', incomplete),
        zeroGoal('Runs with no less area than partial scan', larger),
      ].join('\n'),
    ];
  },
};
