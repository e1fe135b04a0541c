import { readFileSync } from 'node:fs';
import { SEQUENCE_FILES } from '../baselines.js';
import { circuitName, sharedPath } from '../corpus.js';
import { goal, statedNote, times, timingTable, type Comparison } from '../format.js';
import type { Suite } from '../suite.js';
import { runFsim, runHope } from '../tools/peers.js';
import { runTauforge } from '../tools/tauforge.js';

const RANDOM_PATTERNS: Readonly<Record<string, number>> = {
  'iscas89/s38417.bench': 1_000_000,
  'itc99/b17.bench': 100_000,
};
const RANDOM_FILES = Object.keys(RANDOM_PATTERNS);
const FACTOR = 6;

export const fsim: Suite = {
  name: 'fsim',
  summary: 'fault simulation of random full-scan patterns and of sequences without scan',
  runs: 3,
  files: () => [...RANDOM_FILES, ...SEQUENCE_FILES],
  async run(files, runs) {
    const random: Comparison[] = [];
    const sequences: Comparison[] = [];
    for (const file of files) {
      if (RANDOM_FILES.includes(file)) random.push(await compareRandom(file, runs));
      if (SEQUENCE_FILES.includes(file)) sequences.push(await compareSequence(file, runs));
    }
    return [
      ...(random.length > 0 ? [timingTable('FSIM', 'detected', random)] : []),
      ...(sequences.length > 0 ? [timingTable('HOPE', 'detected', sequences)] : []),
      ...random.flatMap(speedGoal),
      ...statedNote([...random, ...sequences].map((row) => row.theirs)),
    ];
  },
};

function speedGoal({ name, ours, theirs }: Comparison): string[] {
  if (!theirs) return [];
  const ratio = theirs.wall === undefined ? ours.cpu / theirs.cpu : Number(ours.wall) / theirs.wall;
  return [goal(`Time on ${name}, over FSIM's`, times(ratio, theirs.stated), `1/${FACTOR}`, FACTOR * ratio <= 1)];
}

async function compareRandom(file: string, runs: number): Promise<Comparison> {
  const ours = await runTauforge('fsim', file, runs, { args: ['--random', String(RANDOM_PATTERNS[file])] });
  const theirs = await runFsim(file, RANDOM_PATTERNS[file], runs);
  return { name: `${circuitName(file)}, ${RANDOM_PATTERNS[file]} patterns`, ours, theirs };
}

async function compareSequence(file: string, runs: number): Promise<Comparison> {
  const path = sharedPath('expected', `${circuitName(file)}.random.test`);
  const ours = await runTauforge('fsim', file, runs, { args: [path, '--scan', 'none'] });
  const theirs = await runHope(file, readFileSync(path, 'utf8'), runs);
  return { name: `${circuitName(file)}, no scan`, ours, theirs };
}
