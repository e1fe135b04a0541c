import { circuitName } from '../corpus.js';
import { figure, goal, statedNote, times, timingTable, zeroGoal, type Comparison } from '../format.js';
import { sum } from '../statistics.js';
import type { Suite } from '../suite.js';
import { runAtalanta, runFan } from '../tools/peers.js';
import { runTauforge } from '../tools/tauforge.js';

const MEGABYTES_GOAL = 500;

const FIVE = [
  'iscas89/s35932.bench',
  'iscas89/s38417.bench',
  'iscas89/s38584.bench',
  'itc99/b14.bench',
  'itc99/b15.bench',
];
const SEVEN = [...FIVE, 'itc99/b17.bench', 'itc99/b20.bench'];

/** The goal is that the peer takes `factor` times as long in all. */
const RACES = [
  { peer: 'FAN_ATPG', runPeer: runFan, effort: 'normal', factor: 15, files: FIVE },
  { peer: 'Atalanta', runPeer: runAtalanta, effort: 'fast', factor: 2.5, files: SEVEN },
];

export const speed: Suite = {
  name: 'speed',
  summary: 'test generation time and memory on the large circuits, on one thread',
  runs: 3,
  files: () => SEVEN,
  async run(chosen, runs) {
    const tables = [];
    const goals = [];
    const all: Comparison[] = [];
    for (const { peer, runPeer, effort, factor, files } of RACES) {
      const rows: Comparison[] = [];
      for (const file of files.filter((candidate) => chosen.includes(candidate))) {
        const ours = await runTauforge('atpg', file, runs, { args: ['--effort', effort] });
        rows.push({ name: circuitName(file), ours, theirs: await runPeer(file, runs) });
      }
      if (rows.length === 0) continue;
      tables.push(`With --effort ${effort}:`, timingTable(peer, 'patterns', rows));
      goals.push(...totalTimeGoals(peer, rows, factor));
      all.push(...rows);
    }
    const megabytes = Math.max(...all.map((row) => Number(row.ours.megabytes)));
    const aborted = sum(all.map((row) => Number(row.ours.aborted)));
    const longer = all.filter(({ ours, theirs }) => Number(ours.patterns) >= Number(theirs?.patterns)).length;
    goals.push(
      zeroGoal('Runs without fewer patterns than the peer', longer),
      goal('Peak memory', `${figure(megabytes)} MB`, `${MEGABYTES_GOAL} MB`, megabytes <= MEGABYTES_GOAL),
      zeroGoal('Faults that Tauforge aborted', aborted),
    );
    return [...tables, goals.join('\n'), ...statedNote(all.map((row) => row.theirs))];
  },
};

function totalTimeGoals(peer: string, rows: readonly Comparison[], factor: number): string[] {
  const stated = rows.some((row) => row.theirs?.stated);
  const names = rows.map((row) => row.name).join(' + ');
  // A baseline states no wall time.
  return (stated ? (['cpu'] as const) : (['wall', 'cpu'] as const)).map((clock) => {
    const ours = sum(rows.map((row) => Number(row.ours[clock])));
    const theirs = sum(rows.map((row) => Number(row.theirs?.[clock])));
    const value = `${figure(ours, 2)} s / ${figure(theirs, 2, stated)} s = ${times(ours / theirs, stated)}`;
    const label = `${clock === 'cpu' ? 'CPU' : 'Wall'} time of ${names}, over ${peer}'s`;
    return goal(label, value, times(1 / factor), factor * ours <= theirs);
  });
}
