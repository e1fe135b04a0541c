// Processors and arithmetic, which have many faults that random patterns miss or that have no test.
import { circuitName, IBEX } from '../corpus.js';
import { figure, floorGoal, goal, table, times, zeroGoal } from '../format.js';
import type { Result } from '../measure.js';
import type { Suite } from '../suite.js';
import { runReleased, runTauforge } from '../tools/tauforge.js';

const LOG2 = 'epfl/log2.aig';
const ARITHMETIC = ['epfl/voter.aig', 'epfl/sin.aig', 'epfl/mem_ctrl.aig', LOG2];
const [SPEED_UP, MOST_TESTS, TRANSITION_TIME, TRANSITION_DECIDED] = [5, 1.05, 2, 0.999];
const [MOST_SECONDS, LOG2_SECONDS, LOG2_DECIDED] = [120, 300, 0.99];
const [LIMITS, RANDOM_PATTERNS, MOST_LATE] = [[10, 30, 60], 10_000, 5];
const [SEQUENTIAL_SECONDS, ACYCLIC_DECIDED, POINTS_DETECTED] = [600, 0.99, 0.8];

const percent = (share = NaN): string => `${figure(100 * share, 2)}%`;
const limitedTo = (seconds: number): string[] => ['--time-limit', String(Math.floor(seconds))];

function shareGoal(label: string, share: number | undefined, least: number): string {
  return floorGoal(label, percent(share), percent(least), Number(share) >= least);
}

function secondsGoal(label: string, seconds: number | undefined, most: number): string {
  return goal(`${label}, s`, figure(seconds, 1), String(most), Number(seconds) <= most);
}

function resultTable(rows: readonly (readonly [name: string, result: Result])[]): string {
  return table([
    ['Run', 'Detected', 'Decided', 'Aborted', 'Tests', 'Cycles', 'Wall s', 'CPU s', 'MB'],
    ...rows.map(([name, { report, aborted, patterns, wall, cpu, megabytes }]) => [
      name,
      percent(report?.coverage?.fault),
      percent(report?.coverage?.efficiency),
      ...[aborted, patterns, report?.tests?.cycles].map((count) => figure(count)),
      ...[wall, cpu].map((seconds) => figure(seconds, 1)),
      figure(megabytes),
    ]),
  ]);
}

export const processor: Suite = {
  name: 'processor',
  summary: 'stuck-at and transition tests for Ibex, beside the last release, on one thread',
  runs: 1,
  files: () => [IBEX],
  async run([file], runs) {
    const transition = (args: readonly string[]): Promise<Result> =>
      runTauforge('atpg', file, runs, { args: ['--fault', 'transition', ...args] });
    const [ours, released, whole] = [
      await runTauforge('atpg', file, runs),
      await runReleased('atpg', file, runs),
      await transition([]),
    ];
    const rows: [string, Result][] = [
      ['stuck-at', ours],
      ['transition', whole],
    ];
    const goals = rows.map(([name, { aborted }]) => zeroGoal(`Aborted ${name} faults`, Number(aborted)));
    if (released) {
      const allowed = TRANSITION_TIME * released.cpu;
      const inTime = Number(whole.wall) <= allowed ? whole : await transition(limitedTo(allowed - MOST_LATE));
      const [speedUp, tests] = [released.cpu / ours.cpu, Number(ours.patterns) / Number(released.patterns)];
      rows.push(['stuck-at, the release', released]);
      if (inTime !== whole) rows.push(['transition, stopped', inTime]);
      goals.push(
        floorGoal("The release's CPU time over ours", times(speedUp), `${SPEED_UP}×`, speedUp >= SPEED_UP),
        goal("Our tests over the release's", times(tests), `${MOST_TESTS}×`, tests <= MOST_TESTS),
        shareGoal(
          `Transition faults decided in ${figure(allowed)} s`,
          inTime.report?.coverage?.efficiency,
          TRANSITION_DECIDED,
        ),
      );
    }
    return [resultTable(rows), goals.join('\n')];
  },
};

export const arithmetic: Suite = {
  name: 'arithmetic',
  summary: 'stuck-at tests for four circuits of the EPFL suite, on one thread',
  runs: 1,
  files: () => ARITHMETIC,
  async run(files, runs) {
    const rows: [string, Result][] = [];
    const goals: string[] = [];
    for (const file of files) {
      const args = file === LOG2 ? limitedTo(LOG2_SECONDS - 2 * MOST_LATE) : [];
      const [name, ours] = [circuitName(file), await runTauforge('atpg', file, runs, { args })];
      rows.push([name, ours]);
      goals.push(
        shareGoal(`Decided on ${name}`, ours.report?.coverage?.efficiency, file === LOG2 ? LOG2_DECIDED : 1),
        secondsGoal(name, ours.wall, file === LOG2 ? LOG2_SECONDS : MOST_SECONDS),
      );
    }
    return [resultTable(rows), goals.join('\n')];
  },
};

export const stopped: Suite = {
  name: 'stopped',
  summary: 'the same circuits with a time limit, beside random patterns',
  runs: 1,
  files: () => ARITHMETIC,
  async run(files, runs) {
    const rows: [string, Result][] = [];
    let [worse, latest] = [0, 0];
    for (const file of files) {
      const random = await runTauforge('fsim', file, runs, { args: ['--random', String(RANDOM_PATTERNS)] });
      rows.push([`${circuitName(file)}, random`, random]);
      for (const limit of LIMITS) {
        const ours = await runTauforge('atpg', file, runs, { args: limitedTo(limit) });
        rows.push([`${circuitName(file)}, ${limit} s`, ours]);
        worse += Number(Number(ours.report?.faults?.detected) < Number(random.report?.faults?.detected));
        latest = Math.max(latest, Number(ours.wall) - limit);
        // A run that ends by itself is the same with a longer limit.
        if (!ours.report?.stopped) break;
      }
    }
    const goals = [zeroGoal('Runs below random patterns', worse), secondsGoal('Most past a limit', latest, MOST_LATE)];
    return [resultTable(rows), goals.join('\n')];
  },
};

export const largeSequential: Suite = {
  name: 'large-sequential',
  summary: 'dft scan --scan acyclic and dft test-points on two processors, on one thread',
  runs: 1,
  files: () => ['itc99/b18_opt.bench', IBEX],
  async run(files, runs) {
    const rows: [string, Result][] = [];
    const goals: string[] = [];
    for (const file of files) {
      const name = circuitName(file);
      const acyclic = await runTauforge('dft scan', file, runs, { args: ['--scan', 'acyclic'] });
      const points = await runTauforge('dft test-points', file, runs);
      rows.push([`${name}, acyclic`, acyclic], [`${name}, test points`, points]);
      goals.push(
        shareGoal(`Decided on ${name} with acyclic scan`, acyclic.report?.coverage?.efficiency, ACYCLIC_DECIDED),
        shareGoal(`Detected on ${name} with test points`, points.report?.coverage?.fault, POINTS_DETECTED),
        secondsGoal(`The slower on ${name}`, Math.max(Number(acyclic.wall), Number(points.wall)), SEQUENTIAL_SECONDS),
      );
    }
    return [resultTable(rows), goals.join('\n')];
  },
};
