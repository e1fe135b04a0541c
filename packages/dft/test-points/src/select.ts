import type { Effort } from '@atpg/stuck-at';
import { measureFor, placeAtRandom, placeByMeasure, placeForHardFaults } from './by-measure.js';
import { placeBySimulation } from './by-simulation.js';
import { gatherTrees, type Gathering } from './gather.js';
import { treesOf } from './model.js';
import type { Placement } from './placement.js';
import { placeByProbability } from './probability/place.js';
import { runRound, type Round } from './round.js';
import { findSightings } from './sightings.js';

/** `conflict+` has two stages, of which the first goes by `conflict`. */
export type Selection = 'simulation' | 'conflict+' | 'conflict' | 'scoap' | 'random';

interface Plan {
  /** The rounds of simulation: at most so many, and so many nets in all of them. */
  readonly rounds: number;
  readonly nets: number;
  /** The nets of all the exchanges together. */
  readonly exchanged: number;
  readonly patience: number;
  readonly work: number;
  /** The time frames of test generation in the second stage. */
  readonly frames: readonly number[];
}

const PLANS: Readonly<Record<Effort, Plan>> = {
  fast: { rounds: 6, nets: 5e4, exchanged: 0, patience: 200, work: 2500, frames: [] },
  normal: { rounds: 16, nets: 1e5, exchanged: 1.8e4, patience: 500, work: 5000, frames: [4, 10] },
  high: { rounds: 60, nets: 1e6, exchanged: 2e5, patience: 3000, work: 30_000, frames: [3, 8, 20] },
};
const [FEWEST_ROUNDS, MEASURED_ROUNDS] = [4, 6];
/** The share of the points that the first stage places. */
const FIRST_STAGE = 2 / 3;
const MOST_EXCHANGED = 3;
/** Simulation tries about a thousand candidates in each batch. Among more nets than these, it would miss the best ones. */
const MOST_SIMULATED_NETS = 40_000;
/** An exchange is charged for so many nets at least, since its simulations are no shorter in a tiny circuit. */
const LEAST_NETS = 600;

export interface Goal {
  readonly points: number;
  /** Fewer points will do if they reach this coverage of the collapsed faults. */
  readonly coverage: number;
  /** The points that the batches are sized for. */
  readonly expected: number;
}

/** Some points, and the rounds of test generation on the first so many of them. */
export interface Layout {
  readonly placement: Placement;
  readonly rounds: Round[];
}

/** Adds points in batches, with a round of test generation before each. */
export async function selectPoints({ placement, rounds }: Layout, selection: Selection, goal: Goal): Promise<void> {
  const { netlist, points, options } = placement;
  const plan = PLANS[options.effort ?? 'normal'];
  const affordable = Math.max(FEWEST_ROUNDS, Math.min(plan.rounds, Math.floor(plan.nets / netlist.size)));
  const batches = selection === 'simulation' ? affordable : Math.min(affordable, MEASURED_ROUNDS);
  const usesFaults = selection === 'simulation' || selection === 'conflict+';
  const firstStage = Math.floor(FIRST_STAGE * goal.expected);
  for (let before = -1; points.length > before && points.length < goal.points && (await placement.proceed());) {
    before = points.length;
    const isLate = before >= firstStage;
    const last = rounds.at(-1);
    const depth = { ...plan, frames: usesFaults && isLate ? plan.frames : [] };
    const round = last?.points === before ? last : await runRound(placement, depth, last);
    if (round !== last) rounds.push(round);
    if (round.coverage >= goal.coverage) return;
    const step = Math.ceil((rounds.length * goal.expected) / batches - before);
    const count = Math.min(goal.points - before, Math.max(step, 1, Math.floor(before / batches)));
    const left = Math.max(count, Math.min(goal.points, goal.expected) - before);
    if (selection === 'simulation' && netlist.size > MOST_SIMULATED_NETS)
      await placeByProbability(placement, round, count, left);
    else if (selection === 'simulation') await placeBySimulation(placement, round, count);
    else if (selection === 'random') placeAtRandom(placement, round, count);
    else if (selection !== 'conflict+')
      await placeByMeasure(placement, round, measureFor(placement, selection, placement.faults), count);
    else if (!isLate) await placeByMeasure(placement, round, placement.conflict, Math.min(count, firstStage - before));
    // The second stage is one step, unless a coverage is to be met with as few points as it takes.
    else
      await placeForHardFaults(
        placement,
        round,
        goal.coverage < 1 || goal.points === Infinity ? count : goal.points - before,
      );
  }
}

/** The round with all the points. */
async function lastRound({ placement, rounds }: Layout, plan: Plan): Promise<Round> {
  if (rounds.at(-1)?.points !== placement.points.length) rounds.push(await runRound(placement, plan, rounds.at(-1)));
  return rounds[rounds.length - 1];
}

/**
 * The inputs of the XOR trees. Points share one where the last round's sequence loses no fault by that, and the final test
 * begins with that sequence. With scan it does not, and where points were placed by probability it is only a small part of the
 * test, so each point then keeps an input of its own.
 */
export async function planTrees(layout: Layout): Promise<Gathering[][]> {
  const { placement } = layout;
  const trees = treesOf(placement.points);
  const canShare =
    trees.some(({ length }) => length > 1) && placement.access.scanned.length === 0 && !placement.flushing;
  if (!canShare || !(await placement.proceed())) return gatherTrees(trees);
  const { stimuli } = await lastRound(layout, PLANS[placement.options.effort ?? 'normal']);
  return gatherTrees(trees, await findSightings(placement, stimuli));
}

/**
 * Later points can make an early one needless. Where the points are few, some are taken out and placed again, and the
 * change stays if it loses no coverage.
 */
export async function exchangePoints(first: Layout, goal: Goal): Promise<Layout> {
  const { netlist, points, options, random } = first.placement;
  const plan = PLANS[options.effort ?? 'normal'];
  if (points.length !== goal.points || points.length < 2 || points.length > plan.rounds) return first;
  const judge = async (layout: Layout): Promise<number> => (await lastRound(layout, plan)).coverage;
  const cost = Math.max(netlist.size, LEAST_NETS);
  let best = first;
  for (let left = plan.exchanged; left >= cost && (await best.placement.proceed()); left -= cost) {
    const coverage = await judge(best);
    if (coverage >= goal.coverage) break;
    const dropped = random.shuffle([...best.placement.points.keys()]).slice(0, 1 + random.below(MOST_EXCHANGED));
    const placement = best.placement.without(dropped);
    const tried = { placement, rounds: best.rounds.filter((round) => round.points <= Math.min(...dropped)) };
    // A round's sequence is continued only with the same control points.
    if (tried.rounds.at(-1)?.points !== placement.points.length) tried.rounds.push(await runRound(placement, plan));
    await selectPoints(tried, 'simulation', goal);
    if ((await judge(tried)) >= coverage) best = tried;
  }
  return best;
}
