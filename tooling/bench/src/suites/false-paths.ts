import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report } from '@flow/report';
import { DATAPATHS, ROOT, sharedPath, TAUFORGE } from '../corpus.js';
import { figure, floorGoal, table, zeroGoal } from '../format.js';
import { sum } from '../statistics.js';
import type { Suite } from '../suite.js';

const GOAL = 88;

function tauforge(folder: string, words: readonly string[]): Report['details'] {
  const [node, program] = TAUFORGE;
  const printed = execFileSync(node, [program, ...words, '--json', '--quiet'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return (JSON.parse(printed) as Report).details;
}

/** Debian's Yosys flattens the design, encodes its state anew, and maps it with ABC. */
function mapExample(folder: string, name: string): { row: string[]; mapped: number; paths: number } {
  const [source, library] = [join(ROOT, 'examples', `${name}.v`), sharedPath('data/liberty/osu018_stdcells.lib')];
  const script = `synth -flatten -top ${name}; dfflibmap -liberty "${library}"; abc -liberty "${library}"; opt_clean -purge`;
  execFileSync('yosys', ['-q', '-p', `${script}; write_verilog -noattr gates.v`, source], { cwd: folder });
  const start = performance.now();
  const { falsePaths } = tauforge(folder, [
    'analyze',
    'false-paths',
    source,
    '--netlist',
    'gates.v',
    '--library',
    library,
  ]);
  if (!falsePaths?.mapping) throw new Error(`${name} was not mapped`);
  const { total, falseForOneEdge, timing, mapping } = falsePaths;
  const counts = [total, falsePaths.false, falseForOneEdge, timing.falsePaths, timing.multicycle, mapping.dataPaths];
  const ratios = [mapping.mapped / mapping.dataPaths, mapping.sliceRatio].map((ratio) => figure(100 * ratio, 1));
  const row = [name, ...counts.map((count) => figure(count)), ...ratios, figure((performance.now() - start) / 1000)];
  return { row, mapped: mapping.mapped, paths: mapping.dataPaths };
}

function overTest(folder: string, name: string): { row: string[]; single: number } {
  const words = [
    'atpg',
    join(ROOT, 'examples', `${name}.v`),
    ...'--parameter WIDTH=4 --fault path-delay --launch enhanced --paths all --false-paths find'.split(' '),
  ];
  const [single, any] = ['single', 'any'].map((changes) => {
    const { paths } = tauforge(folder, [...words, '--port-changes', changes, '--effort', 'fast', '--out', changes]);
    if (!paths?.overTesting) throw new Error(`the tests of ${name} know no false paths`);
    return { ...paths.overTesting, detected: paths.robust + paths.nonRobust };
  });
  const counts = [
    single.falsePaths,
    Number(single.faults),
    any.detected,
    any.exercised.length,
    single.detected,
    single.exercised.length,
  ];
  return { row: [name, ...counts.map((count) => figure(count))], single: single.exercised.length };
}

export const falsePaths: Suite = {
  name: 'false-paths',
  summary: 'the false paths of the examples, their mapping onto flat gates at 8 bits, and over-testing at 4',
  runs: 1,
  files: () => DATAPATHS,
  run(files) {
    const folder = mkdtempSync(join(tmpdir(), 'tauforge-bench-'));
    try {
      const mappings = files.map((file) => mapExample(folder, file));
      const tests = files.map((file) => overTest(folder, file));
      const mean = (100 * sum(mappings.map(({ mapped, paths }) => mapped / paths))) / files.length;
      const pooled = (100 * sum(mappings.map(({ mapped }) => mapped))) / sum(mappings.map(({ paths }) => paths));
      const exercised = sum(tests.map(({ single }) => single));
      const columns = [
        'Design',
        'RTL paths',
        'False',
        'For one edge',
        'Never timed',
        'Multi-cycle',
        'Data paths',
        'Mapped %',
        'Bit slices %',
        'Wall s',
      ];
      return Promise.resolve([
        table([columns, ...mappings.map(({ row }) => row)]),
        table([
          ['Design', 'False paths', 'Their faults', 'Detected, any', 'Exercised', 'Detected, single', 'Exercised'],
          ...tests.map(({ row }) => row),
        ]),
        [
          floorGoal('Data paths mapped, mean of the designs', `${figure(mean, 1)}%`, `${GOAL}%`, mean >= GOAL),
          `- Data paths mapped, of all together: ${figure(pooled, 1)}%`,
          zeroGoal('False paths that single-port-change tests exercise', exercised),
        ].join('\n'),
      ]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
