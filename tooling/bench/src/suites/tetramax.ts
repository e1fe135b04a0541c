import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '@flow/report';
import { sharedPath, TAUFORGE } from '../corpus.js';
import { figure, goal, table, zeroGoal } from '../format.js';
import { measure, type Result } from '../measure.js';
import type { Suite } from '../suite.js';

const PATTERNS = 'patterns/tetramax/b15_2ig.tf_nf.stil';

interface Run extends Result {
  /** The rows of `faults.tsv` that simulation detects. */
  readonly rows: readonly string[];
  readonly fastTests: number;
}

/** The file holds RESET and the scan enable at 0. A broadside test does the latter anyway. */
async function runOn(
  file: string,
  runs: number,
  command: string,
  args: string[],
  files?: Record<string, string>,
): Promise<Run> {
  const options = '--fault transition --constrain RESET=0 --threads 1 --out run --json --quiet'.split(' ');
  let rows: string[] = [];
  let fastTests = 0;
  const result = await measure(
    {
      label: `Tauforge ${command} on ${file}`,
      command: [...TAUFORGE, command, sharedPath('data', file), ...args, ...options],
      files,
      read(stdout, folder) {
        const lines = (name: string): string[] => readFileSync(join(folder, 'run', name), 'utf8').split('\n');
        rows = lines('faults.tsv').filter((line) => line.split('\t')[2] === 'detected');
        fastTests = lines('patterns.txt').filter((line) => line.endsWith(' fast')).length;
        return { report: JSON.parse(stdout) as Report };
      },
    },
    runs,
  );
  return { ...result, rows, fastTests };
}

export const tetramax: Suite = {
  name: 'tetramax',
  summary: "broadside tests for the faults of b15 that TetraMAX's detect, under the same pin constraints",
  runs: 1,
  files: () => ['verilog/saed/b15_2ig.v'],
  async run([file], runs) {
    const theirs = await runOn(file, runs, 'fsim', [sharedPath('data', PATTERNS)]);
    const ours = await runOn(file, runs, 'atpg', ['--faults', 'theirs.tsv', '--effort', 'fast'], {
      'theirs.tsv': theirs.rows.join('\n'),
    });
    const missed = theirs.rows.length - ours.rows.length;
    const row = (name: string, { fastTests, rows }: Run): string[] => [name, figure(fastTests), figure(rows.length)];
    return [
      table([
        ['Tests of', 'With two pulses', 'Faults detected', 'CPU s'],
        [...row('TetraMAX', theirs), figure(undefined)],
        [...row('Tauforge', ours), figure(ours.cpu, 1)],
      ]),
      [
        zeroGoal("Faults that only TetraMAX's tests detect", missed),
        goal('Tests', figure(ours.fastTests), figure(theirs.fastTests - 1), ours.fastTests < theirs.fastTests),
      ].join('\n'),
    ];
  },
};
