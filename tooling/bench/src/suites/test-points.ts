import { circuitName } from '../corpus.js';
import { figure, goal, table, zeroGoal } from '../format.js';
import { sum } from '../statistics.js';
import type { Suite } from '../suite.js';
import { runTauforge } from '../tools/tauforge.js';

type Published = Readonly<Record<string, readonly [points: number, coverage: number]>>;

/** The `econ` column in Table 3 of Xiang, Gu and Fujiwara. */
const SMALLER: Published = {
  s1269: [12, 99.7],
  s1423: [40, 94.1],
  s1512: [9, 99.9],
  s3271: [15, 99.6],
  s3330: [60, 95.3],
  s3384: [40, 97.9],
  s4863: [9, 98.6],
  s5378: [60, 97.5],
  s6669: [9, 99.8],
  's9234.1': [154, 95.5],
};
const LARGER: Published = {
  's13207.1': [240, 96.7],
  's15850.1': [280, 94.2],
  s35932: [235, 93.8],
  s38417: [800, 91.2],
  's38584.1': [450, 94.8],
};
const MEASURES = ['conflict+', 'conflict', 'scoap', 'random'];

const filesOf = (published: Published): string[] => Object.keys(published).map((name) => `iscas89/${name}.bench`);

async function runPoints(
  file: string,
  runs: number,
  args: readonly string[],
): Promise<{ used: number; coverage: number; area: number; pins: number; cycles: number; wall: number }> {
  const [points] = { ...SMALLER, ...LARGER }[circuitName(file)];
  const all = ['--points', String(points), ...args];
  const { wall = NaN, report } = await runTauforge('dft test-points', file, runs, { args: all });
  const figures = report?.details.testPoints;
  if (!figures || !report.overhead || !report.tests) throw new Error(`the run on ${file} has no result`);
  const coverage = Number(((100 * figures.logic.detected) / figures.logic.total).toFixed(1));
  return { used: figures.points.length, coverage, ...report.overhead, cycles: report.tests.cycles, wall };
}

function besidePublished(name: string, published: Published, seconds: number, args: readonly string[]): Suite {
  return {
    name,
    summary: 'dft test-points with the published numbers of points, beside the published coverage',
    runs: 1,
    files: () => filesOf(published),
    async run(files, runs) {
      const rows = [];
      for (const file of files) {
        const [points, theirs] = published[circuitName(file)];
        rows.push({ circuit: circuitName(file), points, theirs, ...(await runPoints(file, runs, args)) });
      }
      const below = rows.filter(({ coverage, theirs }) => coverage < theirs).length;
      const slowest = Math.max(...rows.map(({ wall }) => wall));
      return [
        table([
          ['Circuit', 'Points', 'Published', 'Coverage %', 'Published', 'Added area %', 'Pins', 'Cycles', 'Wall s'],
          ...rows.map((row) => [
            row.circuit,
            ...[row.used, row.points].map((count) => figure(count)),
            ...[row.coverage, row.theirs, 100 * row.area].map((percent) => figure(percent, 1)),
            ...[row.pins, row.cycles, row.wall].map((count) => figure(count)),
          ]),
        ]),
        [
          zeroGoal('Circuits below the published coverage', below),
          goal('Slowest run, s', figure(slowest), String(seconds), slowest <= seconds),
        ].join('\n'),
      ];
    },
  };
}

export const testPoints = besidePublished('test-points', SMALLER, 300, []);
export const testPointScale = besidePublished('point-scale', LARGER, 600, ['--time-limit', '540']);

export const pointMeasures: Suite = {
  name: 'point-measures',
  summary: 'the coverage of dft test-points in percent, by each measure with the same number of points',
  runs: 1,
  files: () => filesOf(SMALLER),
  async run(files, runs) {
    const rows: number[][] = [];
    for (const file of files) {
      const row = [];
      for (const measure of MEASURES)
        row.push((await runPoints(file, runs, ['--select', measure, '--effort', 'fast'])).coverage);
      rows.push(row);
    }
    const means = MEASURES.map((_, column) => sum(rows.map((row) => row[column])) / rows.length);
    const labels = [...files.map(circuitName), 'Mean'];
    const cells = [...rows, means].map((row, index) => [labels[index], ...row.map((percent) => figure(percent, 1))]);
    return [table([['Circuit', ...MEASURES], ...cells])];
  },
};
