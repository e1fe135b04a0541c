import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '@flow/report';
import { DATAPATHS, ROOT, TAUFORGE } from '../corpus.js';
import { figure, goal, table, zeroGoal } from '../format.js';
import { measure } from '../measure.js';
import type { Suite } from '../suite.js';

const WIDTHS = [8, 16];
const MOST_AREA_PERCENT = 8;
/** In the examples, a path meets the controller only if it has one of these. */
const CONTROL = /(^|>)(state|rst|start|ready)\b/;
const ALL_PATHS = '--fault path-delay --paths all --constrain clk=1';

interface Run {
  readonly report: Report;
  readonly files: Readonly<Record<string, string>>;
  /** The status of each fault, by its path and its edge. */
  readonly verdicts: ReadonlyMap<string, string>;
}

/** Runs a command in a folder that has the `given` files, and keeps those of its own that are `wanted`. */
async function run(words: string, given: Run['files'], wanted: readonly string[] = []): Promise<Run> {
  const command = [...TAUFORGE, ...`${words} --threads 1 --out run --json --quiet`.split(' ')];
  const files: Record<string, string> = {};
  const read = (stdout: string, folder: string): { report: Report } => {
    for (const name of ['faults.tsv', ...wanted]) files[name] = readFileSync(join(folder, 'run', name), 'utf8');
    return { report: JSON.parse(stdout) as Report };
  };
  const { report } = await measure({ label: `Tauforge ${words}`, command, files: given, read }, 1);
  if (!report) throw new Error(`${words} has no result`);
  const rows = files['faults.tsv'].trimEnd().split('\n').slice(1);
  const verdicts = rows
    .map((row) => row.split('\t'))
    .map(([site, edge, status]) => [`${site} ${edge}`, status] as const);
  return { report, files, verdicts: new Map(verdicts) };
}

function runSpc(name: string, width: number, paths: string): Promise<Run> {
  const file = `${name}.v`;
  const given = { [file]: readFileSync(join(ROOT, 'examples', file), 'utf8') };
  return run(`dft spc ${file} --parameter WIDTH=${width} --paths ${paths}`, given, ['source.bench', 'design.bench']);
}

/** Beside enhanced scan on the source's gates, and beside the best that any two cycles of the final circuit can do. */
async function compareCoverage(name: string): Promise<{ missed: number; counts: number[] }> {
  const { report, files, verdicts } = await runSpc(name, 4, 'all');
  const enhanced = await run(`atpg source.bench ${ALL_PATHS} --launch enhanced`, files);
  const broadside = await run(`atpg design.bench ${ALL_PATHS} --constrain t_mode=1 --sensitize robust`, files);
  const nets = new Set(files['source.bench'].split(/[\s(),]+/));
  const inSource = (fault: string): string =>
    fault.replace(/->([^> ]+)(?=->)/g, (step, net: string) => (nets.has(net) ? step : ''));
  const ours = new Map(Array.from(verdicts, ([fault, status]) => [inSource(fault), { fault, status }]));
  const theirs = [...enhanced.verdicts].filter(([fault]) => !CONTROL.test(fault));
  const missed = theirs.filter(([fault]) => !ours.get(fault)?.status.endsWith('robust')).length;
  const robust = theirs.flatMap(([fault, status]) => (status === 'robust' ? (ours.get(fault) ?? []) : []));
  const weakened = robust.filter(({ status }) => status !== 'robust');
  const avoidable = weakened.filter(({ fault }) => broadside.verdicts.has(fault));
  const counts = [theirs.length, missed, robust.length, weakened.length, avoidable.length];
  return { missed, counts: [...counts, report.faults?.detected ?? 0, report.tests?.cycles ?? 0] };
}

export const spc: Suite = {
  name: 'spc',
  summary: 'dft spc on the examples: its data paths at 4 bits beside enhanced scan, and its area at 8 and 16',
  runs: 1,
  files: () => DATAPATHS,
  async run(names) {
    const [coverage, areas]: string[][][] = [[], []];
    let [missed, largest] = [0, 0];
    for (const name of names) {
      const compared = await compareCoverage(name);
      missed += compared.missed;
      coverage.push([name, ...compared.counts.map((count) => figure(count))]);
      for (const width of WIDTHS) {
        // The hardware does not depend on the paths that are selected.
        const figures = (await runSpc(name, width, '1')).report.details.spc;
        if (!figures) throw new Error(`the run on ${name} has no result`);
        const { area, pins } = figures;
        largest = Math.max(largest, 100 * area.datapath);
        const costs = (['datapath', 'access'] as const).flatMap((part) => [
          figure(100 * area[part], 1),
          figure(pins[part]),
        ]);
        areas.push([name, figure(width), ...costs]);
      }
    }
    return [
      table([['Circuit', 'Testable', 'Missed', 'Robust', 'Weakened', 'Avoidably', 'Tested', 'Cycles'], ...coverage]),
      table([['Circuit', 'Bits', 'Datapath %', 'Pins', 'Access %', 'Pins'], ...areas]),
      [
        zeroGoal('Testable data path faults missed', missed),
        goal('Largest datapath area, %', figure(largest, 1), String(MOST_AREA_PERCENT), largest < MOST_AREA_PERCENT),
      ].join('\n'),
    ];
  },
};
