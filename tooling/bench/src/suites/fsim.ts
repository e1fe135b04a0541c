import { readFileSync } from 'node:fs';
import { SEQUENCE_FILES } from '../baselines.js';
import { circuitName, sharedPath } from '../corpus.js';
import { statedNote, timingTable, type Comparison } from '../format.js';
import type { Suite } from '../suite.js';
import { runFsim, runHope } from '../tools/peers.js';
import { runTauforge } from '../tools/tauforge.js';

const RANDOM_FILES = ['iscas89/s38417.bench', 'itc99/b17.bench'];
const RANDOM_PATTERNS = 100_000;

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
      ...statedNote([...random, ...sequences].map((row) => row.theirs)),
    ];
  },
};

async function compareRandom(file: string, runs: number): Promise<Comparison> {
  const ours = await runTauforge('fsim', file, runs, { args: ['--random', String(RANDOM_PATTERNS)] });
  const theirs = await runFsim(file, RANDOM_PATTERNS, runs);
  return { name: `${circuitName(file)}, ${RANDOM_PATTERNS} patterns`, ours, theirs };
}

async function compareSequence(file: string, runs: number): Promise<Comparison> {
  const path = sharedPath('expected', `${circuitName(file)}.random.test`);
  const ours = await runTauforge('fsim', file, runs, { args: [path, '--scan', 'none'] });
  const theirs = await runHope(file, readFileSync(path, 'utf8'), runs);
  return { name: `${circuitName(file)}, no scan`, ours, theirs };
}
